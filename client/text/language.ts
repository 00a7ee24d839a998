import { signal } from "@preact/signals";
import type { Refused } from "../../shared/protocol/refusals.ts";
import { recall, remember } from "../storage.ts";
import { en, type Messages } from "./en/core.ts";
import { es } from "./es/core.ts";

export const CATALOGUES = { en, es } satisfies Record<string, Messages>;
export type Language = keyof typeof CATALOGUES;

/** The first of the wanted language tags that has a catalogue. */
export function pickLanguage(wanted: readonly unknown[]): Language {
  const known = wanted
    .map((tag) => String(tag).toLowerCase().split("-")[0])
    .find((name) => Object.hasOwn(CATALOGUES, name));
  return (known ?? "en") as Language;
}

export const language = signal(
  pickLanguage([recall("language"), ...(globalThis.navigator?.languages ?? [])]),
);

export function chooseLanguage(chosen: Language): void {
  language.value = chosen;
  remember("language", chosen);
}

/**
 * Each language's catalogue is a folder, with a file for each section, so that a page fetches only
 * the text that it shows. A component that calls the result redraws when the language changes.
 */
export function section<Text>(translations: { en: Text } & Record<Language, NoInfer<Text>>): () => Text {
  return () => translations[language.value];
}

/** The section that every page has. */
export const t = section(CATALOGUES);

/** For these the server's own words name the file, the place or the limit, which no catalogue can. */
const DETAILED = /^(invalid-.*|.*-limit|too-large|role-full|server-full|not-now|storage-failed)$/;

/** Without a refusal, the server never answered. */
export function explain(refusal: Refused | undefined): string {
  if (!refusal) return t().link.unreachable;
  const { reason, message } = refusal;
  const known = t().refusals[reason];
  return known && DETAILED.test(reason) ? `${known} (${message})` : (known ?? message);
}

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
