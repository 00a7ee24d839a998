// A spreadsheet charts a column of labels with the columns of numbers to its right, so these begin that way.

import { MEASURES } from "../../../../../shared/lesson/measures.ts";
import type { LessonRecord } from "../../../../../shared/protocol/api.ts";
import type { ResultRow } from "../../../../../shared/protocol/lesson.ts";
import { RULES } from "../../../../../shared/scenario/weights.ts";
import type { Database } from "../../../../store/tables.ts";
import { type Row, textIn } from "./cells.ts";
import { entriesOf } from "./entries.ts";
import { resultIn } from "./lesson-records.ts";

/** Gives a function that numbers each repeat of a label, so that no two bars of a chart read the same. */
function labeller(language: string): (row: ResultRow) => string {
  const uses = new Map<string, number>();
  return (row) => {
    const label = textIn(row.label, language) ?? "";
    const key = `${row.measures[0]} ${label}`;
    const use = (uses.get(key) ?? 0) + 1;
    uses.set(key, use);
    return use > 1 ? `${label} (${use})` : label;
  };
}

/** Every round of every lesson. */
export async function* resultRows(db: Database, code: string, language: string): AsyncGenerator<Row> {
  const found = new Set<string>();
  for await (const entry of entriesOf(db, code, (kind) => kind === "result")) {
    for (const measure of resultIn(entry)?.measures ?? []) found.add(measure);
  }
  const measures = [...found];
  yield [
    "round",
    ...measures,
    ...RULES,
    "goal met",
    "cut short",
    "round seconds",
    "time (UTC)",
    "lesson",
    "step",
  ];

  let labelOf = labeller(language);
  for await (const entry of entriesOf(db, code, (kind) => kind === "result" || kind === "lesson")) {
    if (entry.kind === "lesson") labelOf = labeller(language);
    const row = resultIn(entry);
    if (!row) continue;
    yield [
      labelOf(row),
      ...measures.map((measure) => row.values[measure]),
      ...RULES.map((rule) => row.vote?.[rule]),
      row.met,
      row.cutShort ?? false,
      row.flown,
      new Date(entry.at),
      textIn(entry.lesson, language),
      row.step + 1,
    ];
  }
}

/** A count of 300 would flatten a share of 0.9 beside it. */
function shareAnAxis(first: string, other: string): boolean {
  const isFraction = (measure: string): boolean => MEASURES[measure].range[1] === 1;
  const isInherited = (measure: string): boolean => measure.endsWith("Mean");
  return first === other || [isFraction, isInherited].some((is) => is(first) && is(other));
}

/** The lesson's tables as the projector groups them, each with nothing but what belongs in one chart. */
export function chartTables({ title, results }: LessonRecord, language: string): Map<string, Row[]> {
  const firsts = new Set(results.map(({ measures }) => measures[0]));
  return new Map(
    [...firsts].map((first) => {
      const rounds = results.filter(({ measures }) => measures[0] === first);
      const taken = new Set(rounds.flatMap(({ measures }) => measures));
      const measures = [...taken].filter((measure) => shareAnAxis(first, measure));
      const labelOf = labeller(language);
      const rows = rounds.map((row) => [labelOf(row), ...measures.map((measure) => row.values[measure])]);
      return [first, [[textIn(title, language) ?? "round", ...measures], ...rows]];
    }),
  );
}
