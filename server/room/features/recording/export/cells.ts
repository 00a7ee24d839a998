import type { Translated } from "../../../../../shared/protocol/lesson.ts";

export type Cell = string | number | boolean | Date | undefined;
export type Row = Cell[];

/** No screen shows more. */
const DECIMALS = 3;
/** Leaves out "007" and "1e3", and whatever has more digits than a spreadsheet keeps. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,8})(\.\d{1,6})?$/;

const rounded = (value: number): number => Number(value.toFixed(DECIMALS));

export function cellOf(value: unknown): Cell {
  if (typeof value === "number") return rounded(value);
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (value === undefined || value === null) return undefined;
  return JSON.stringify(value, (_key, part) => (typeof part === "number" ? rounded(part) : part));
}

/** A lesson writes its choices as text, even those that are numbers. */
export function numberIn(text: unknown): number | undefined {
  return typeof text === "string" && PLAIN_NUMBER.test(text) ? Number(text) : undefined;
}

/** `language` is a tag such as `es` or `pt-BR`. */
export function textIn(text: Translated | undefined, language: string): string | undefined {
  const tag = [language, language.split("-")[0]].find((tag) => text && Object.hasOwn(text, tag));
  return text?.[tag ?? "en"];
}
