export interface Described {
  title: string;
  summary: string;
}

/** Translations, by key, of what `api/catalogue` says in English. Whatever is missing stays English. */
interface ServedText {
  presets: Record<string, Described>;
  models: Record<string, Described>;
  /** Keyed `model.param`, or `param` for all the models that have it. */
  params: Record<string, { name: string; phrase: string }>;
  words: Record<string, string>;
}

export const text: ServedText = { presets: {}, models: {}, params: {}, words: {} };
