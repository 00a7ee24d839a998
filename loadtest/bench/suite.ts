import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { figure, type Row } from "./measure.ts";

export type Suite = Record<string, () => Iterable<Row> | AsyncIterable<Row>>;

function isMissed({ value, target }: Row): boolean {
  return (
    target !== undefined && !(value >= (target.atLeast ?? -Infinity) && value <= (target.atMost ?? Infinity))
  );
}

/** A row of a Markdown table that also lines up in a terminal. */
function printLine(measure: string, measured: string, target: string, detail: string): void {
  console.log(`| ${measure.padEnd(52)} | ${measured.padEnd(27)} | ${target.padEnd(21)} | ${detail} |`);
}

function printRow(row: Row): void {
  const { measure, value, unit, target, detail = "" } = row;
  const { atLeast, atMost } = target ?? {};
  const bounds = [
    atLeast !== undefined && `at least ${atLeast}`,
    atMost !== undefined && `at most ${atMost}`,
  ];
  const goal = bounds.filter(Boolean).join(", ");
  printLine(measure, `${figure(value)} ${unit}`, `${goal}${isMissed(row) ? ": MISSED" : ""}`, detail);
}

/** On Linux: all the processors' time so far, and how much of it a virtual machine's host gave to others. */
function machineTime(): { all: number; stolen: number } {
  if (!existsSync("/proc/stat")) return { all: 0, stolen: 0 };
  const times = readFileSync("/proc/stat", "ascii").split(/\s+/).slice(1, 9).map(Number);
  return { all: times.reduce((sum, time) => sum + time), stolen: times[7] };
}

/** Runs the one that the command names, or else those whose name contains its argument. `byNameOnly` are too long to run unasked. */
export async function runSuite(suite: Suite, byNameOnly: Suite = {}): Promise<void> {
  const filter = process.argv[2] ?? "";
  const all = { ...suite, ...byNameOnly };
  const matching = Object.keys(filter ? all : suite).filter((name) => name.includes(filter));
  const chosen = matching.includes(filter) ? [filter] : matching;
  if (chosen.length === 0) {
    console.error(`Nothing matches "${filter}"; expected one of ${Object.keys(all).join(", ")}.`);
    process.exit(1);
  }
  console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}\n`);
  printLine("Measure", "Measured", "Target", "Detail");
  printLine("---", "---", "---", "---");
  for (const name of chosen) {
    const before = machineTime();
    for await (const row of all[name]()) printRow(row);
    const after = machineTime();
    const stolen = (100 * (after.stolen - before.stolen)) / (after.all - before.all);
    if (stolen >= 2) printLine(`${name}: time that the machine's host took`, `${figure(stolen)} %`, "", "");
  }
}
