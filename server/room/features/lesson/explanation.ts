import { figuresOf, PLACEHOLDER, placeholdersIn, splitFigure } from "../../../../shared/lesson/figures.ts";
import type { Claim, Question } from "../../../../shared/lesson/lesson.ts";
import { formatMeasure, isMeasure, roundMeasure } from "../../../../shared/lesson/measures.ts";
import type { QuestionView, ResultRow, Translated } from "../../../../shared/protocol/lesson.ts";
import type { Values } from "./round/meter.ts";

export type Outcome = Pick<NonNullable<QuestionView["revealed"]>, "explanation" | "withheld">;

/** Checks a question's claims against this step's values and the named results, and words what happened. */
export function explain(question: Question, own: Values, rowsNamed: (name: string) => ResultRow[]): Outcome {
  const figures = new Map<string, number>();
  for (const figure of figuresOf(question)) {
    const { result, measure } = splitFigure(figure);
    const rows = result === undefined ? [{ values: own }] : rowsNamed(result);
    if (rows.length === 0) return { withheld: "unmeasured" };
    const values = rows.flatMap((row) => row.values[measure] ?? []);
    if (values.length === 0) continue;
    // Claims are judged on the figures as the class sees them, so "fewer" never stands beside equal numbers.
    figures.set(figure, roundMeasure(measure, values.reduce((a, b) => a + b) / values.length));
  }
  const { claims = [], explanation, otherwise } = question;
  const canQuote = placeholdersIn(explanation).every(
    (figure) => figures.has(figure) || !isMeasure(splitFigure(figure).measure),
  );
  return canQuote && claims.every((claim) => holds(claim, figures))
    ? { explanation: explanation && fillIn(explanation, figures) }
    : { explanation: otherwise && fillIn(otherwise, figures), withheld: "unexpected" };
}

function holds(
  { figure, above = -Infinity, below = Infinity }: Claim,
  figures: Map<string, number>,
): boolean {
  const [value, least, most] = [figure, above, below].map((term) =>
    typeof term === "number" ? term : (figures.get(term) ?? Number.NaN),
  );
  return value > least && value < most;
}

function fillIn(text: Translated, figures: Map<string, number>): Translated {
  const filled = Object.entries(text).map(([language, words]) => [
    language,
    words.replace(PLACEHOLDER, (whole, figure: string) => {
      const { measure } = splitFigure(figure);
      const value = figures.get(figure);
      if (!isMeasure(measure)) return whole;
      // Only the first part of a tag is sure to be one that Intl takes.
      return value === undefined ? "–" : formatMeasure(measure, value, language.split("-")[0]);
    }),
  ]);
  return Object.fromEntries(filled);
}
