import { MEASURES } from "../../../shared/lesson/measures.ts";
import type { ResultRow } from "../../../shared/protocol/lesson.ts";

/** The rounds that were flown in the same way: with the same label and the same vote. */
export interface Condition extends Pick<ResultRow, "label" | "vote"> {
  rows: ResultRow[];
}

function groupBy(rows: ResultRow[], keyOf: (row: ResultRow) => string): ResultRow[][] {
  const groups = new Map<string, ResultRow[]>();
  for (const row of rows) groups.set(keyOf(row), [...(groups.get(keyOf(row)) ?? []), row]);
  return [...groups.values()];
}

/** Rows with the same first measure share a table and a chart. */
export function tablesOf(rows: ResultRow[]): ResultRow[][] {
  return groupBy(rows, ({ measures }) => measures[0]);
}

/** As in an explanation, a round that was cut short counts only if there is no whole one. */
export function conditionsOf(rows: ResultRow[]): Condition[] {
  return groupBy(rows, ({ label, vote }) => JSON.stringify([label.en, vote])).map((group) => {
    const whole = group.filter(({ cutShort }) => !cutShort);
    return { label: group[0].label, vote: group[0].vote, rows: whole.length > 0 ? whole : group };
  });
}

export function valuesOf(rows: ResultRow[], measure: string): number[] {
  return rows.flatMap(({ values }) => values[measure] ?? []);
}

/** Headings are averaged round the compass, where 350° and 10° make 0°. */
export function meanOf(rows: ResultRow[], measure: string): number | undefined {
  const values = valuesOf(rows, measure);
  const mean = (of: (value: number) => number): number =>
    values.reduce((sum, value) => sum + of(value), 0) / values.length;
  if (values.length < 2) return values[0];
  if (MEASURES[measure].unit !== "degrees") return mean((value) => value);
  const degree = Math.PI / 180;
  const [right, up] = [Math.sin, Math.cos].map((part) => mean((value) => part(value * degree)));
  return (Math.round(Math.atan2(right, up) / degree) + 360) % 360;
}

/** The value at which a bar is full. Bars always start at 0. */
export function fullScale(rows: ResultRow[], measure: string): number {
  const [, most] = MEASURES[measure].range;
  return Number.isFinite(most) ? most : Math.max(0, ...valuesOf(rows, measure)) || 1;
}
