import type { PresetSummary } from "../../shared/protocol/api.ts";
import type { ModelSpec } from "../../shared/scenario/model-spec.ts";
import { esServed } from "./es/served.ts";
import { type Language, language } from "./language.ts";

type Described = Pick<PresetSummary, "title" | "summary">;

/**
 * Translations, by key, of what `api/catalogue` says in English. Whatever is missing stays English.
 * They are kept apart from the interface text because the join page has no use for them.
 */
export interface ServedText {
  presets: Record<string, Described>;
  models: Record<string, Described>;
  /** Keyed `model.param`, or `param` for all the models that have it. */
  params: Record<string, { name: string; phrase: string }>;
  words: Record<string, string>;
}

const TRANSLATIONS: Record<Language, ServedText> = {
  en: { presets: {}, models: {}, params: {}, words: {} },
  es: esServed,
};

const served = (): ServedText => TRANSLATIONS[language.value];

export function presetText(preset: PresetSummary, wanted = language.value): Described {
  return TRANSLATIONS[wanted].presets[preset.name] ?? preset;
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
