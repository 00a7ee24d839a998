import { signal } from "@preact/signals";
import { recall } from "../storage.ts";

/** The language that is shown when no wanted one exists or arrives. */
export const FALLBACK = "en";

/** Each language's own name, by its tag, which is the name of its folder. */
export const LANGUAGE_NAMES: Record<string, string> = Object.fromEntries(
  Object.entries(import.meta.glob<string>("./*/about.json", { eager: true, import: "name" })).map(
    ([path, name]) => [path.split("/")[1], name],
  ),
);
export const LANGUAGES = Object.keys(LANGUAGE_NAMES);

/** `pt-BR` is best served by `pt-BR`, then by `pt`, then by any other Portuguese. */
export function closestTag(wanted: string, offered: readonly string[]): string | undefined {
  const exact = wanted.toLowerCase();
  const [base] = exact.split("-");
  return (
    offered.find((tag) => tag.toLowerCase() === exact) ??
    offered.find((tag) => tag === base) ??
    offered.find((tag) => tag.startsWith(`${base}-`))
  );
}

/** Every language, with those that match the wanted tags first, and then English. */
export function rankLanguages(wanted: readonly unknown[]): string[] {
  const matches = wanted.flatMap((tag) => closestTag(String(tag), LANGUAGES) ?? []);
  return [...new Set([...matches, FALLBACK, ...LANGUAGES])];
}

export function pickLanguage(wanted: readonly unknown[]): string {
  return rankLanguages(wanted)[0];
}

/** The language on the screen. `chooseLanguage` changes it, once the text is there. */
export const language = signal(
  pickLanguage([recall("language"), ...(globalThis.navigator?.languages ?? [])]),
);

const formats = new Map<string, Intl.NumberFormat>();

export function formatNumber(value: number, decimals = 0): string {
  const key = `${language.value} ${decimals}`;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat(language.value, {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    });
  formats.set(key, format);
  return format.format(value);
}

const pluralRules = new Map<string, Intl.PluralRules>();

/** A number with its noun. A language gives the forms that it has: `zero`, `one`, `two`, `few`, `many`. */
export function count(
  n: number,
  forms: Partial<Record<Intl.LDMLPluralRule, string>> & { other: string },
): string {
  const rules = pluralRules.get(language.value) ?? new Intl.PluralRules(language.value);
  pluralRules.set(language.value, rules);
  return `${formatNumber(n)} ${forms[rules.select(n)] ?? forms.other}`;
}
