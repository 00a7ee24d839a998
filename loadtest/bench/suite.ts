import { cpus } from "node:os";
import { figure, type Row } from "./measure.ts";

export type Suite = Record<string, () => Iterable<Row> | AsyncIterable<Row>>;

function isMissed({ value, target }: Row): boolean {
  return target !== undefined && !("atLeast" in target ? value >= target.atLeast : value <= target.atMost);
}

/** A row of a Markdown table that also lines up in a terminal. */
function printLine(measure: string, measured: string, target: string, detail: string): void {
  console.log(`| ${measure.padEnd(52)} | ${measured.padEnd(27)} | ${target.padEnd(21)} | ${detail} |`);
}

function printRow(row: Row): void {
  const { measure, value, unit, target, detail = "" } = row;
  const goal = target && ("atLeast" in target ? `at least ${target.atLeast}` : `at most ${target.atMost}`);
  printLine(measure, `${figure(value)} ${unit}`, `${goal ?? ""}${isMissed(row) ? ": MISSED" : ""}`, detail);
}

/** Runs those whose name contains the command's argument. `byNameOnly` are too long to run unasked. */
export async function runSuite(suite: Suite, byNameOnly: Suite = {}): Promise<void> {
  const filter = process.argv[2] ?? "";
  const all = { ...suite, ...byNameOnly };
  const chosen = Object.keys(filter ? all : suite).filter((name) => name.includes(filter));
  if (chosen.length === 0) {
    console.error(`Nothing matches "${filter}"; expected one of ${Object.keys(all).join(", ")}.`);
    process.exit(1);
  }
  console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}\n`);
  printLine("Measure", "Measured", "Target", "Detail");
  printLine("---", "---", "---", "---");
  for (const name of chosen) for await (const row of all[name]()) printRow(row);
}
