import { splitFigure } from "../../../shared/lesson/figures.ts";
import type { Claim } from "../../../shared/lesson/lesson.ts";
import { editorText } from "../../text/editor.ts";
import { language } from "../../text/language.ts";
import { measureName, measureValue } from "../../text/results.ts";
import type { Draft, Place } from "./draft/draft.ts";
import type { Mistake } from "./draft/mistakes.ts";
import type { Warning } from "./draft/playable.ts";
import { wordsIn } from "./draft/texts.ts";

export function languageName(tag: string): string {
  return new Intl.DisplayNames(language.value, { type: "language" }).of(tag) ?? tag;
}

export function fieldName(field: string): string {
  const text = editorText();
  const names: Record<string, string> = text.fields;
  return names[field] ?? text.choice(Number(field.split(".").at(-1)) + 1);
}

function inStep({ step }: Place, sentence: string): string {
  return step === undefined ? sentence : `${editorText().step(step + 1)}: ${sentence}`;
}

export function mistakeText(mistake: Mistake): string {
  const { empty, tooLong } = editorText();
  const field = fieldName(mistake.field);
  return inStep(mistake, mistake.excess > 0 ? tooLong(field, mistake.excess) : empty(field));
}

export function warningText(warning: Warning, draft: Draft): string {
  const { kind, names } = warning;
  // A figure in a text is named as it is written there.
  const inWords = kind === "measures" || kind === "claims";
  const shown = names.map((name) => (inWords ? figureName(name, draft) : `{${name}}`));
  return inStep(warning, editorText().warnings[kind](shown.join(", ")));
}

function figureName(figure: string, { steps }: Draft): string {
  const { result, measure } = splitFigure(figure);
  if (result === undefined) return measureName(measure);
  const source = steps.find((step) => step.result?.name === result);
  const title = source ? wordsIn(source.title, language.value) : result;
  return editorText().question.figureOf(measureName(measure), title);
}

export function claimText(claim: Claim, draft: Draft): string {
  const { measure } = splitFigure(claim.figure);
  const bounds = (["above", "below"] as const).flatMap((side) => {
    const bound = claim[side];
    if (bound === undefined) return [];
    const words = typeof bound === "number" ? measureValue(measure, bound) : figureName(bound, draft);
    return editorText().question[side](words);
  });
  return `${figureName(claim.figure, draft)}: ${bounds.join(", ")}`;
}
