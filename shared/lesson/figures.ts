// A figure is "polarization", which is this step's, or "loners.risk", which is that of a named result.
import type { Translated } from "../protocol/lesson.ts";
import type { Question } from "./lesson.ts";
import { isMeasure } from "./measures.ts";

export interface FigureName {
  result?: string;
  measure: string;
}

export const RESULT_NAME = /^[a-z][a-z0-9-]{0,23}$/;
export const PLACEHOLDER = /\{((?:[a-z][a-z0-9-]*\.)?[a-zA-Z]+)\}/g;

export function splitFigure(figure: string): FigureName {
  const dot = figure.indexOf(".");
  return dot < 0 ? { measure: figure } : { result: figure.slice(0, dot), measure: figure.slice(dot + 1) };
}

export function placeholdersIn(text?: Translated): string[] {
  return Object.values(text ?? {}).flatMap((words) =>
    [...words.matchAll(PLACEHOLDER)].map(([, name]) => name),
  );
}

/** Every figure that a question's claims and texts name. Other words in braces are only text. */
export function figuresOf({ claims = [], explanation, otherwise }: Question): string[] {
  const claimed = claims.flatMap(({ figure, above, below }) => [figure, above, below]);
  const named = [...claimed, ...placeholdersIn(explanation), ...placeholdersIn(otherwise)];
  return [...new Set(named)].filter(
    (name): name is string => typeof name === "string" && isMeasure(splitFigure(name).measure),
  );
}
