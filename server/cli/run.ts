import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { once } from "../../shared/once.ts";
import { PRESETS } from "../../shared/scenario/presets.ts";
import { Simulation } from "../sim/simulation.ts";
import { DEFAULT_THREADS, ThreadTeam } from "../sim/threads/team.ts";
import { threadsFlag, wholeNumber, withFlags } from "./flags.ts";
import { loadScenario } from "./load-scenario.ts";
import { progressBar } from "./progress.ts";
import { metricsSheet, openCsvReport, trajectoriesSheet } from "./run/csv-report.ts";
import { jsonLines, PrintedReport, table } from "./run/printed-report.ts";
import type { Report, Sample } from "./run/report.ts";

interface RunOptions {
  steps: number;
  threads?: number;
  json?: boolean;
  every?: number;
  metrics?: string;
  trajectories?: string;
}

/** The same for any two paths to one file, links included. */
async function identity(path: string): Promise<string> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  return found?.isFile() ? `${found.dev}:${found.ino}` : resolve(path);
}

async function refuseOverwriting(source: string, outputs: (string | undefined)[]): Promise<void> {
  const taken = new Set([await identity(source)]);
  for (const path of outputs.filter((output) => output !== undefined)) {
    const file = await identity(path);
    if (taken.has(file))
      throw new Error(`Cannot write ${path}: the scenario and each CSV need a file of their own.`);
    taken.add(file);
  }
}

async function fly(simulation: Simulation, steps: number, reports: Report[]): Promise<void> {
  const progress = progressBar(steps, "steps");
  let totalStepMs = 0;
  try {
    for (let tick = 0; tick <= steps && reports.some(({ abandoned }) => !abandoned); tick++) {
      if (tick > 0) {
        const began = performance.now();
        simulation.step();
        totalStepMs += performance.now() - began;
      }
      const birds = once(() => simulation.birds());
      const metrics = once(() => simulation.metrics());
      const sample: Sample = { tick, birds, metrics, totalStepMs };
      for (const report of reports) {
        if (report.abandoned || !report.wants(tick)) continue;
        if (report instanceof PrintedReport && process.stdout.isTTY) progress.clear();
        await report.write(sample);
      }
      progress.update(tick);
    }
  } finally {
    progress.clear();
  }
}

async function run(source: string, options: RunOptions, command: Command): Promise<void> {
  const { steps, json, every, metrics, trajectories } = options;
  const scenario = await loadScenario(source);
  await refuseOverwriting(source, [metrics, trajectories]);
  const printed = (tick: number): boolean => (every ? tick % every === 0 : tick === steps);
  const reports: Report[] = [new PrintedReport(process.stdout, json ? jsonLines : table(scenario), printed)];
  // Asked for by name, they split even a flock that is too small to gain by it.
  const leastBirds = command.getOptionValueSource("threads") === "cli" ? 0 : undefined;
  const threads = new ThreadTeam(options.threads ?? DEFAULT_THREADS, { leastBirds });
  try {
    if (metrics) reports.push(await openCsvReport(metrics, metricsSheet, every ?? 1));
    if (trajectories)
      reports.push(await openCsvReport(trajectories, trajectoriesSheet(scenario.world), every ?? 1));
    await fly(new Simulation(scenario, { threads }), steps, reports);
  } finally {
    await Promise.all([threads.close(), ...reports.map((report) => report.close?.())]);
  }
}

export function runCommand(): Command {
  const command = new Command("run")
    .description("fly a scenario without a room and report on the flock")
    .argument("<scenario>", `a scenario file, or a preset: ${Object.keys(PRESETS).join(", ")}`)
    .action(run);
  return withFlags(command, [
    new Option("--steps <n>", "how many ticks to fly").argParser(wholeNumber(0)).makeOptionMandatory(),
    new Option("--json", "print the birds and metrics as lines of JSON"),
    new Option("--every <k>", "report tick 0 and every k-th, instead of the last").argParser(wholeNumber(1)),
    new Option("--metrics <file>", "write the metrics of each tick as CSV"),
    new Option("--trajectories <file>", "write every bird at each tick as CSV"),
    threadsFlag(
      "how many threads share each step, even of a flock too small to gain; the result is the same",
    ),
  ]);
}
