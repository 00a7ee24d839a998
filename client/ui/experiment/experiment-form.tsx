import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { metricsOf } from "../../../shared/metrics/definitions.ts";
import type { ModelSpec } from "../../../shared/scenario/model-spec.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import { experimentFields } from "../../../shared/sweep/experiment-fields.ts";
import { experimentText } from "../../text/experiment.ts";
import { Button } from "../kit/button.tsx";
import { SelectField } from "../kit/field.tsx";
import { fieldLabel, metricLabel } from "./labels.ts";

const FIRST_FIELD = "weights.alignment";

/** The metrics that tell most about a field. The first that the scenario has is offered. */
const TELLING_METRICS: Record<string, string[] | undefined> = {
  "weights.separation": ["cv", "nearestNeighbour"],
  "weights.alignment": ["vm"],
  "weights.cohesion": ["ub", "nearestNeighbour"],
  "params.separation": ["nearestNeighbour"],
  "params.separationRadius": ["nearestNeighbour"],
  "params.cohesion": ["nearestNeighbour"],
  "params.vision": ["flocks"],
  predators: ["alignmentMean", "catches"],
  "life.food": ["population"],
  "life.lifespan": ["population"],
  "life.mutation": ["alignmentMean"],
};

interface MetricFieldProps {
  label: string;
  metrics: string[];
  value: string;
  onChange(metric: string): void;
}

export function MetricField({ metrics, ...field }: MetricFieldProps): VNode {
  const choices = metrics.flatMap((metric) => {
    const label = metricLabel(metric)?.name;
    return label ? { value: metric, label } : [];
  });
  return <SelectField choices={choices} {...field} />;
}

interface FormProps {
  scenario: Scenario;
  model: ModelSpec;
  /** There is an earlier experiment. */
  again: boolean;
  onStart(field: string, metric: string): void;
}

export function ExperimentForm({ scenario, model, again, onStart }: FormProps): VNode {
  const text = experimentText();
  const chosen = useSignal<{ field: string; metric?: string }>({ field: FIRST_FIELD });
  // The scene can change under the form, and take the chosen field or metric with it.
  const fields = experimentFields(scenario, model);
  const field = fields.includes(chosen.value.field) ? chosen.value.field : FIRST_FIELD;
  const metrics = metricsOf(field === "predators" ? { ...scenario, predators: 1 } : scenario);
  const wanted = [chosen.value.metric, ...(TELLING_METRICS[field] ?? [])];
  const metric = wanted.find((name) => name && metrics.includes(name)) ?? metrics[0];

  const choices = fields.map((value) => {
    const { name } = fieldLabel(value, model);
    return { value, label: value.startsWith("weights.") ? text.vote(name) : name };
  });

  return (
    <>
      <SelectField
        label={text.field}
        choices={choices}
        value={field}
        onChange={(next) => {
          chosen.value = { field: next };
        }}
      />
      <p class="note">{fieldLabel(field, model).phrase}</p>
      <MetricField
        label={text.metric}
        metrics={metrics}
        value={metric}
        onChange={(next) => {
          chosen.value = { field, metric: next };
        }}
      />
      <p class="note">{metricLabel(metric)?.phrase}</p>
      <Button tone={again ? "plain" : "primary"} onClick={() => onStart(field, metric)}>
        {again ? text.startAgain : text.start}
      </Button>
    </>
  );
}
