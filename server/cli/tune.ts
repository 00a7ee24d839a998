import { availableParallelism } from "node:os";
import { isDeepStrictEqual } from "node:util";
import { Command, Option } from "commander";
import { MISSIONS, type Mission } from "../../shared/protocol/tuning.ts";
import { PRESETS } from "../../shared/scenario/presets.ts";
import { birdCount, type Scenario } from "../../shared/scenario/scenario.ts";
import { DEFAULT_WEIGHTS, RULES } from "../../shared/scenario/weights.ts";
import { type Evaluation, withEvaluator } from "../sim/tuner/evaluator.ts";
import { DEFAULT_GENERATIONS, evolve, flightsToEvolve, seedsAfter, wins } from "../sim/tuner/evolve.ts";
import { type Trial, trialOf } from "../sim/tuner/trial.ts";
import { wholeNumber, withFlags } from "./flags.ts";
import { loadScenario } from "./load-scenario.ts";
import { prepareOutput } from "./output.ts";
import { progressBar } from "./progress.ts";

/** A generation has too few flights to keep more busy. */
const MOST_THREADS = 12;
const MOST_GENERATIONS = 1000;

interface TuneOptions {
  mission: Mission;
  generations: number;
  out?: string;
}

/** How the trials differ from the scenario. */
function caveats(given: Scenario, { scenario }: Trial): string[] {
  const birds = birdCount(given);
  return [
    scenario.birds < birds &&
      `Trials fly ${scenario.birds} of the ${birds.toLocaleString("en")} birds, in a smaller world at the same density.`,
    Array.isArray(given.birds) && "Trials place the birds by seed, not where the scenario lists them.",
    scenario.waypoint && !given.waypoint && "Trials add a waypoint at the centre.",
    scenario.obstacles.length > given.obstacles.length &&
      "Trials add a ring of obstacles round the waypoint.",
    scenario.predators && !given.predators && `Trials add ${scenario.predators} predators.`,
  ].filter((line) => typeof line === "string");
}

function summary(mission: Mission, [tuned, defaults, given]: Evaluation[]): string {
  const line = (name: string, cells: string[]): string =>
    name.padEnd(9) + cells.map((cell) => cell.padStart(11)).join("");
  const rows = Object.entries({ defaults, ...(given && { given }), tuned }).map(([name, row]) =>
    line(name, [
      ...RULES.map((rule) => row.weights[rule].toFixed(2)),
      ...[row.task, row.clear, row.score].map((mark) => mark.toFixed(1)),
    ]),
  );
  const seeds = tuned.scores.length;
  return [
    `Mission "${mission}" on ${seeds} seeds that tuning never saw, out of 100:`,
    line("", [...RULES, "task", "clear", "score"]),
    ...rows,
    `The tuned weights beat the defaults on ${wins(tuned, defaults)} of the ${seeds}.`,
  ].join("\n");
}

/** One field a line: short enough to read, and a long list of birds stays within the limit on files. */
function scenarioText(scenario: Scenario): string {
  const fields = Object.entries(scenario).map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`);
  return `{\n${fields.join(",\n")}\n}\n`;
}

async function tune(source: string, { mission, generations, out }: TuneOptions): Promise<void> {
  const scenario = await loadScenario(source);
  const trial = trialOf(scenario, mission);
  const write = await prepareOutput(out);
  for (const caveat of caveats(scenario, trial)) console.error(caveat);

  const { seed, weights } = scenario;
  const { unseen } = seedsAfter(seed);
  const rivals = isDeepStrictEqual(weights, DEFAULT_WEIGHTS) ? [weights] : [DEFAULT_WEIGHTS, weights];
  const progress = progressBar(flightsToEvolve(generations) + (rivals.length + 1) * unseen.length, "flights");
  let flown = 0;
  const evaluations = await withEvaluator(
    trial,
    { threads: Math.min(availableParallelism(), MOST_THREADS), onFlight: () => progress.update(++flown) },
    async (evaluate) => evaluate([await evolve(evaluate, { seed, generations }), ...rivals], unseen),
  ).finally(() => progress.clear());
  // First, so that the weights are not lost if the file cannot be written after all.
  console.error(summary(mission, evaluations));
  await write(scenarioText({ ...scenario, weights: evaluations[0].weights }));
}

export function tuneCommand(): Command {
  const command = new Command("tune")
    .description("evolve the rule weights for a mission, and write the scenario with them")
    .argument("<scenario>", `a scenario file, or a preset: ${Object.keys(PRESETS).join(", ")}`)
    .action(tune);
  return withFlags(command, [
    new Option("--mission <name>", "what the flock should be good at")
      .choices(MISSIONS)
      .makeOptionMandatory(),
    new Option("--generations <n>", "how long to evolve")
      .argParser(wholeNumber(1, MOST_GENERATIONS))
      .default(DEFAULT_GENERATIONS),
    new Option("--out <file>", "write the scenario here, instead of printing it"),
  ]);
}
