import { cpus } from "node:os";
import { abm } from "./abm.ts";
import { allocation } from "./allocation.ts";
import { boidsPackage } from "./boids-package.ts";
import { codec } from "./codec.ts";
import { crowding } from "./crowding.ts";
import { figure, type Row } from "./measure.ts";
import { metrics } from "./metrics.ts";
import { scaling } from "./scaling.ts";
import { step } from "./step.ts";
import { stream } from "./stream.ts";
import { vFormation } from "./v-formation.ts";

const BENCHMARKS: Record<string, () => Iterable<Row>> = {
  step,
  boids: boidsPackage,
  scaling,
  crowding,
  stream,
  codec,
  metrics,
  allocation,
  abm,
  "v-formation": vFormation,
};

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

const filter = process.argv[2] ?? "";
const chosen = Object.keys(BENCHMARKS).filter((name) => name.includes(filter));
if (chosen.length === 0) {
  console.error(`No benchmark matches "${filter}"; expected one of ${Object.keys(BENCHMARKS).join(", ")}.`);
  process.exit(1);
}
console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}\n`);
printLine("Measure", "Measured", "Target", "Detail");
printLine("---", "---", "---", "---");
for (const name of chosen) for (const row of BENCHMARKS[name]()) printRow(row);
