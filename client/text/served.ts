import type { PresetSummary } from "../../shared/protocol/api.ts";
import type { ModelSpec } from "../../shared/scenario/model-spec.ts";
import type { Described } from "./en/served.ts";
import { section } from "./sections.ts";

const served = section("served");

export function presetText(preset: PresetSummary, wanted?: string): Described {
  return served(wanted).presets[preset.name] ?? preset;
}

export function modelText(model: ModelSpec): Described {
  return served().models[model.name] ?? model;
}

/** `separationRadius` becomes "Separation radius". */
function inWords(key: string): string {
  const words = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replaceAll("-", " ");
  return words[0].toUpperCase() + words.slice(1);
}

export function paramText(model: ModelSpec, key: string): { name: string; phrase: string } {
  const { params } = served();
  return (
    params[`${model.name}.${key}`] ??
    params[key] ?? { name: inWords(key), phrase: model.params[key].description }
  );
}

export function wordText(word: string): string {
  return served().words[word] ?? inWords(word);
}
