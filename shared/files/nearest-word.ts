import { closest, distance } from "fastest-levenshtein";

const LONGEST_QUOTE = 40;

/** A word without what people vary freely: case, full-width letters, spaces, hyphens and underscores. */
function bare(word: string): string {
  return word
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

/** The one of `words` that `typed` spells, such as `v-formation` for "V formation". */
export function sameWord<Word extends string>(typed: string, words: readonly Word[]): Word | undefined {
  if (typed.length > LONGEST_QUOTE) return undefined;
  const wanted = bare(typed);
  return words.find((word) => bare(word) === wanted);
}

/** A sentence that asks after the nearest of `words`, or nothing when none is near. Starts with a space. */
export function suggestion(typed: string, words: readonly string[]): string {
  const wanted = bare(typed.slice(0, LONGEST_QUOTE));
  if (words.length === 0 || wanted === "") return "";
  const nearest = closest(wanted, words.map(bare));
  const near = distance(wanted, nearest) <= Math.max(wanted.length, nearest.length) / 2;
  const word = near ? sameWord(nearest, words) : words.find((each) => bare(each).includes(wanted));
  return word ? ` Did you mean "${word}"?` : "";
}

/** Somebody's text, made short and safe to print inside a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}
