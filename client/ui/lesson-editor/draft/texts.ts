import { LONGEST } from "../../../../shared/lesson/limits.ts";
import type { Translated } from "../../../../shared/protocol/lesson.ts";
import { closestTag } from "../../../text/language.ts";
import { type Draft, type Place, pathOf } from "./draft.ts";
import { valueAt, withValue } from "./json.ts";

export const BLANK: Translated = { en: "" };
export const TASK_ROLES = ["bird", "informed", "leader", "predator", "observer"] as const;

export interface TextPlace extends Place {
  longest: number;
  required: boolean;
}

/** Every text that a draft has, or has room for. */
export function textPlaces({ steps }: Draft): TextPlace[] {
  const needed = (field: string, longest: number): TextPlace => ({ field, longest, required: true });
  const optional = (field: string, longest: number): TextPlace => ({ field, longest, required: false });
  const ofSteps = steps.flatMap(({ question, goal, result }, step) =>
    [
      needed("title", LONGEST.title),
      needed("prompt", LONGEST.paragraph),
      optional("notes", LONGEST.notes),
      ...(question
        ? [
            needed("question.text", LONGEST.paragraph),
            ...question.choices.map((_, choice) => needed(`question.choices.${choice}`, LONGEST.choice)),
            optional("question.explanation", LONGEST.paragraph),
            optional("question.otherwise", LONGEST.paragraph),
          ]
        : []),
      ...TASK_ROLES.map((role) => optional(`tasks.${role}`, LONGEST.task)),
      ...(result ? [optional("result.label", LONGEST.title)] : []),
      ...(goal ? [needed("goal.text", LONGEST.paragraph)] : []),
    ].map((place) => ({ ...place, step })),
  );
  return [needed("title", LONGEST.title), optional("summary", LONGEST.paragraph), ...ofSteps];
}

export function textAt(draft: Draft, place: Place): Translated {
  return (valueAt(draft, pathOf(place)) as Translated | undefined) ?? BLANK;
}

export function withText(draft: Draft, place: Place, text: Translated | undefined): Draft {
  return withValue(draft, pathOf(place), text);
}

export function languagesOf(text: Translated): string[] {
  return Object.keys(text).filter((tag) => text[tag]);
}

/** What is written in that language itself. */
export function ownWords(text: Translated, tag: string): string {
  return text[closestTag(tag, languagesOf(text)) ?? tag] ?? "";
}

/** What a reader of that language is shown. */
export function wordsIn(text: Translated, tag: string): string {
  return ownWords(text, tag) || text.en || (text[languagesOf(text)[0]] ?? "");
}

/** The other languages would still say the old thing, so they go, and everybody reads the new words. */
export function rewritten(tag: string, words: string): Translated {
  return { ...BLANK, [tag]: words };
}

export function translated(text: Translated, tag: string, words: string): Translated {
  return { ...text, [closestTag(tag, Object.keys(text)) ?? tag]: words };
}

/** As a lesson file needs it: with no empty language, and with something under English. */
export function finished(text: Translated): Translated | undefined {
  const written = Object.entries(text)
    // A file with this mark of a broken character is refused as wrongly encoded.
    .map(([tag, words]) => [tag, words.replaceAll("\uFFFD", "?").trim()])
    .filter(([, words]) => words);
  return written.length > 0 ? { en: written[0][1], ...Object.fromEntries(written) } : undefined;
}

/** A title with the lowest number, from 2, that sets it apart from those `taken`. */
export function numbered(title: Translated, taken: Translated[]): Translated {
  for (let number = 2; ; number++) {
    const mark = ` (${number})`;
    const marked = { ...title };
    for (const tag of languagesOf(title)) {
      marked[tag] = title[tag].replace(/ \(\d+\)$/, "").slice(0, LONGEST.title - mark.length) + mark;
    }
    const clash = taken.some((other) => languagesOf(marked).some((tag) => other[tag] === marked[tag]));
    if (!clash) return marked;
  }
}
