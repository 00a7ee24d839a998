import type { ExperimentView } from "../../../shared/protocol/experiment.ts";
import type { ModelSpec } from "../../../shared/scenario/model-spec.ts";
import { DEFAULT_WEIGHTS, type Rule } from "../../../shared/scenario/weights.ts";
import { t } from "../../text/core.ts";
import { experimentText } from "../../text/experiment.ts";
import { language } from "../../text/language.ts";
import { sceneText } from "../../text/scene.ts";
import { paramText } from "../../text/served.ts";
import { whyText } from "../../text/why.ts";
import { useCatalogue } from "../use-catalogue.ts";

interface Label {
  name: string;
  phrase?: string;
}

type SceneOption = "visionCone" | "predators" | "food" | "lifespan" | "mutation";

/** Absent until the catalogue has come. */
export function useModel(name: string | undefined): ModelSpec | undefined {
  const catalogue = useCatalogue();
  return typeof catalogue === "object" ? catalogue.models.find((model) => model.name === name) : undefined;
}

/** The words that the vote and the scene's controls use for one of `experimentFields`. */
export function fieldLabel(field: string, model?: ModelSpec): Label {
  const [group, key = group] = field.split(".");
  if (group === "birds") return { name: sceneText().birds };
  if (group === "params") {
    const { name, phrase }: Label = model ? paramText(model, key) : { name: key };
    // Some parameters have the name of a weight, which the projector shows beside the plot.
    return { name: key in DEFAULT_WEIGHTS ? experimentText().param(name) : name, phrase };
  }
  if (group !== "weights") return sceneText()[key as SceneOption];
  const { rules, formationPhrases } = t().vote;
  const rule = key as Rule;
  return model?.name === "v-formation" ? { ...rules[rule], phrase: formationPhrases[rule] } : rules[rule];
}

/** Absent for a metric that only the CSV file has. */
export function metricLabel(metric: string): Label | undefined {
  const labels: Record<string, Label> = { catches: experimentText().catches, ...whyText().metrics };
  return labels[metric];
}

export function formatValue(value: number): string {
  return value.toLocaleString(language.value, { maximumSignificantDigits: 3 });
}

export function headingOf({ metric, field }: ExperimentView, model?: ModelSpec): string {
  return experimentText().heading(metricLabel(metric)?.name ?? metric, fieldLabel(field, model).name);
}

export function progressOf({ points, repeats }: ExperimentView): string {
  const done = points.reduce((sum, { results }) => sum + results.length, 0);
  return experimentText().runs(done, points.length * repeats);
}
