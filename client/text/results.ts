import { formatMeasure } from "../../shared/lesson/measures.ts";
import { language } from "./language.ts";
import { section } from "./sections.ts";

export const resultsText = section("results");

export function measureName(measure: string): string {
  return resultsText().measures[measure] ?? measure;
}

/** With its unit, or a dash if it was not taken. */
export function measureValue(measure: string, value: number | undefined): string {
  return value === undefined ? "–" : formatMeasure(measure, value, language.value);
}
