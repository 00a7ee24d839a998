import { availableParallelism, constants } from "node:os";
import { Command, Option } from "commander";
import { stringify } from "csv-stringify/sync";
import { figure } from "../../shared/files/fields.ts";
import { quote, suggestion } from "../../shared/files/nearest-word.ts";
import { metricsOf } from "../../shared/metrics/definitions.ts";
import { PRESETS } from "../../shared/scenario/presets.ts";
import { type Axis, type PlannedRun, planRuns, type Sweep } from "../sim/sweep/plan.ts";
import { type FinishedRun, flyRuns, rowOf } from "../sim/sweep/runs.ts";
import { fileError } from "./file-error.ts";
import { wholeNumber, withFlags } from "./flags.ts";
import { loadScenario } from "./load-scenario.ts";
import { prepareOutput } from "./output.ts";
import { progressBar } from "./progress.ts";
import { MOST_LINES, svgPlot } from "./sweep/svg-plot.ts";
import { addAxis } from "./sweep/vary-flag.ts";

const MOST_STEPS = 1_000_000;
const DEFAULT_METRIC = "polarization";

interface SweepOptions {
  vary?: Axis[];
  repeats: number;
  steps: number;
  plot?: string;
  metric?: string;
}

const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Checks now that the plot can be made, and gives the function that writes it. */
async function preparePlot(
  sweep: Sweep,
  metrics: string[],
  path: string,
  metric: string,
): Promise<(runs: FinishedRun[]) => Promise<void>> {
  if (!/\.svg$/i.test(path)) throw new Error("--plot needs the name of a file that ends in .svg.");
  if (!metrics.includes(metric)) {
    throw new Error(
      `This scenario has no metric ${quote(metric)}.${suggestion(metric, metrics)} Its metrics are ${metrics.join(", ")}.`,
    );
  }
  if (sweep.axes.length === 0) throw new Error("--plot needs a field to plot against. Add --vary.");
  const lines = sweep.axes.slice(1).reduce((count, { values }) => count * values.length, 1);
  if (lines > MOST_LINES) {
    throw new Error(
      `The plot would have ${figure(lines)} lines, one for each combination of the fields after the first, and the limit is ${MOST_LINES}.`,
    );
  }
  const write = await prepareOutput(path);
  return (runs) => write(svgPlot(sweep, runs, metric));
}

/** Prints each row as soon as all before it are known. Gives the runs, unless it was cut short. */
async function printRuns(
  { axes, steps }: Sweep,
  runs: PlannedRun[],
  neededUnread: boolean,
): Promise<FinishedRun[] | undefined> {
  const fields = axes.map(({ field }) => field);
  const threads = Math.min(availableParallelism(), runs.length);
  const progress = progressBar(runs.length, "runs");
  const finished: FinishedRun[] = [];
  let [flown, printed] = [0, 0];
  const onRun = (run: FinishedRun, index: number): void => {
    finished[index] = run;
    for (; finished[printed]; printed++) {
      if (process.stdout.isTTY) progress.clear();
      process.stdout.write(stringify([rowOf(fields, finished[printed])], { header: printed === 0 }));
    }
    progress.update(++flown);
  };

  const stop = new AbortController();
  const giveUp = (status: number, message: string): void => {
    if (stop.signal.aborted) return;
    progress.clear();
    console.error(message);
    process.exitCode = status;
    stop.abort();
  };
  process.once("SIGINT", () =>
    giveUp(
      128 + constants.signals.SIGINT,
      `Stopped after ${figure(printed)} of ${counted(runs.length, "run")}.`,
    ),
  );
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen enough, which is no failure.
    if (error.code !== "EPIPE") giveUp(1, fileError("write", "the output", error).message);
    else if (!neededUnread) stop.abort();
  });

  console.error(
    `Flying ${counted(runs.length, "run")} of ${counted(steps, "step")} on ${counted(threads, "core")}.`,
  );
  try {
    await flyRuns(runs, steps, { threads, signal: stop.signal }, onRun);
    return finished;
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    return undefined;
  } finally {
    progress.clear();
  }
}

async function sweep(
  source: string,
  { vary = [], repeats, steps, plot, metric }: SweepOptions,
): Promise<void> {
  if (metric !== undefined && plot === undefined)
    throw new Error("--metric chooses what --plot draws, and the CSV has every metric. Add --plot FILE.svg.");
  const sweep = { scenario: await loadScenario(source), axes: vary, repeats, steps };
  const runs = planRuns(sweep);
  const writePlot =
    plot === undefined
      ? undefined
      : await preparePlot(sweep, metricsOf(runs[0].scenario), plot, metric ?? DEFAULT_METRIC);
  const finished = await printRuns(sweep, runs, Boolean(writePlot));
  if (finished) await writePlot?.(finished);
}

export function sweepCommand(): Command {
  const command = new Command("sweep")
    .description("fly a scenario with different values of its fields, and print a CSV row for each run")
    .argument("<scenario>", `a scenario file, or a preset: ${Object.keys(PRESETS).join(", ")}`)
    .action(sweep);
  return withFlags(command, [
    new Option("--vary <field=values>", "such as weights.alignment=0,0.5,2; repeat it for a grid").argParser(
      addAxis,
    ),
    new Option("--repeats <n>", "runs for each combination, with the scenario's seed, +1, +2 and so on")
      .argParser(wholeNumber(1))
      .default(1),
    new Option("--steps <n>", "how many ticks each run flies")
      .argParser(wholeNumber(0, MOST_STEPS))
      .makeOptionMandatory(),
    new Option("--plot <file>", "also plot a metric against the first field, as SVG"),
    new Option("--metric <name>", `the metric to plot (default: ${DEFAULT_METRIC})`),
  ]);
}
