import type { PresetSummary } from "../../shared/protocol/api.ts";
import type { ModelSpec } from "../../shared/scenario/model-spec.ts";
import { t } from "./language.ts";

type Described = Pick<PresetSummary, "title" | "summary">;

export function presetText(preset: PresetSummary): Described {
  return t().served.presets[preset.name] ?? preset;
}

export function modelText(model: ModelSpec): Described {
  return t().served.models[model.name] ?? model;
}

/** `separationRadius` becomes "Separation radius". */
function inWords(key: string): string {
  const words = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replaceAll("-", " ");
  return words[0].toUpperCase() + words.slice(1);
}

export function paramText(model: ModelSpec, key: string): { name: string; phrase: string } {
  const { params } = t().served;
  return (
    params[`${model.name}.${key}`] ??
    params[key] ?? { name: inWords(key), phrase: model.params[key].description }
  );
}

export function wordText(word: string): string {
  return t().served.words[word] ?? inWords(word);
}
