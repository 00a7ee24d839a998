// Schemas for the parts of a file, each of which can say in plain words what it expected.
import { z } from "zod";
import { quote, sameWord, suggestion } from "./nearest-word.ts";

interface Range {
  min: number;
  max: number;
  integer?: boolean;
}

type Complaint = { error: (issue: { input?: unknown }) => string };

export function figure(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 12 });
}

function describe(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (Array.isArray(value)) return `a list of ${figure(value.length)}`;
  return value !== null && typeof value === "object" ? "an object" : String(value);
}

/** The `error` option for any schema: what was expected, what came, and the nearest of `words`. */
export function expecting(what: string, words: readonly string[] = []): Complaint {
  return {
    error: ({ input }) =>
      input === undefined
        ? `Missing. Expected ${what}.`
        : `Expected ${what}, but got ${describe(input)}.${typeof input === "string" ? suggestion(input, words) : ""}`,
  };
}

export function rangeText({ min, max, integer }: Range): string {
  return `${integer ? "a whole number" : "a number"} from ${figure(min)} to ${figure(max)}`;
}

export function wordsText(words: readonly string[]): string {
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(words.map(quote));
}

export function numberIn(range: Range, complaint: Complaint = expecting(rangeText(range))): z.ZodNumber {
  const number = z.number(complaint).min(range.min, complaint).max(range.max, complaint);
  return range.integer ? number.int(complaint) : number;
}

/** One of `words`, however it is capitalised, spaced or hyphenated. */
export function word<const Word extends string>(
  words: readonly Word[],
  complaint: Complaint = expecting(wordsText(words), words),
): z.ZodType<Word> {
  return z.preprocess(
    (typed) => (typeof typed === "string" ? (sameWord(typed, words) ?? typed) : typed),
    z.enum(words, complaint),
  );
}

/** An object with these keys and no others. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape).filter((key) => !key.startsWith("$"));
  const known = keys.length > 0 ? `Expected ${wordsText(keys)}.` : "Expected none here.";
  const notAnObject = expecting("an object in { }");
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `Unknown key ${quote(issue.keys[0])}.${suggestion(issue.keys[0], keys)} ${known}`
        : notAnObject.error(issue),
  });
}

const LONG_LIST = 100;

/** A list whose length is checked before its items. A long one is judged only up to its first wrong item. */
export function list<Item>(item: z.ZodType<Item>, min: number, max: number, what: string): z.ZodType<Item[]> {
  const complaint = expecting(what);
  return z.preprocess(
    (input, context) => {
      if (!Array.isArray(input)) return input;
      if (input.length > max) context.addIssue(complaint.error({ input }));
      else if (input.length > LONG_LIST) {
        // A complaint about every item would take a hundred times the memory of the file.
        const firstWrong = input.findIndex((each) => !item.safeParse(each).success);
        if (firstWrong >= 0) return input.slice(0, Math.max(min, firstWrong + 1));
      }
      return input;
    },
    z.array(item, complaint).min(min, complaint).max(max, complaint),
  );
}

/**
 * Chooses the schema by looking at the value, so that a complaint comes from the one that was meant.
 * `choose` may instead add an issue of its own and return nothing.
 */
export function chosen<Value>(
  choose: (input: unknown, context: z.RefinementCtx) => z.ZodType<Value> | undefined,
): z.ZodType<Value> {
  return z.unknown().transform((input, context) => {
    const result = choose(input, context)?.safeParse(input);
    if (result?.success) return result.data;
    for (const issue of result?.error.issues.slice(0, MOST_FLAWS) ?? []) context.addIssue({ ...issue });
    return z.NEVER;
  });
}

/** How many of a file's mistakes are reported at once. */
export const MOST_FLAWS = 5;

/** A file's `version`: the current one when left out, and a clear word when the file is from the future. */
export function version<const Current extends number>(current: Current): z.ZodType<Current> {
  const { error } = expecting(String(current));
  return z
    .literal(current, {
      error: (issue) =>
        typeof issue.input === "number" && issue.input > current
          ? `Version ${issue.input} comes from a newer Flockroom; this one reads version ${current}. Update Flockroom to open it.`
          : error(issue),
    })
    .default(current as z.core.util.NoUndefined<Current>);
}
