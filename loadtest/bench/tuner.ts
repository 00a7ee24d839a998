import { availableParallelism } from "node:os";
import { MODEL_SPECS } from "../../server/sim/models/registry.ts";
import { type Evaluation, withEvaluator } from "../../server/sim/tuner/evaluator.ts";
import { atRandom, DEFAULT_GENERATIONS, evolve, seedsAfter, wins } from "../../server/sim/tuner/evolve.ts";
import { trialOf } from "../../server/sim/tuner/trial.ts";
import { MISSIONS } from "../../shared/protocol/tuning.ts";
import { parseScenario } from "../../shared/scenario/parse.ts";
import { DEFAULT_PRESET, PRESETS } from "../../shared/scenario/presets.ts";
import { DEFAULT_WEIGHTS } from "../../shared/scenario/weights.ts";
import type { Row } from "./measure.ts";

/** The standard error of the mean difference between two scores, seed by seed. */
function standardError(one: Evaluation, other: Evaluation): number {
  const lead = one.score - other.score;
  const squares = one.scores.map((score, index) => (score - other.scores[index] - lead) ** 2);
  return Math.sqrt(squares.reduce((sum, square) => sum + square) / (squares.length - 1) / squares.length);
}

function against(one: Evaluation, other: Evaluation): string {
  const lead = `${(one.score - other.score).toFixed(1)} ± ${standardError(one, other).toFixed(1)}`;
  return `${lead}, ahead on ${wins(one, other)} of ${one.scores.length} seeds`;
}

function described({ weights, task, clear }: Evaluation): string {
  return `weights ${Object.values(weights).join(" ")}; task ${task.toFixed(1)}, clear ${clear.toFixed(1)}`;
}

/** The defaults, the tuner and random search with as many flights, on unseen seeds. Presets may follow. */
export async function* tuner(): AsyncIterable<Row> {
  const named = process.argv.slice(3);
  for (const preset of named.length > 0 ? named : [DEFAULT_PRESET]) {
    if (!PRESETS[preset]) throw new Error(`There is no preset named "${preset}".`);
    const scenario = parseScenario(PRESETS[preset].scenario, MODEL_SPECS);
    const search = { seed: scenario.seed, generations: DEFAULT_GENERATIONS };
    for (const mission of MISSIONS) {
      const [defaults, random, tuned] = await withEvaluator(
        trialOf(scenario, mission),
        { threads: availableParallelism() },
        async (evaluate) =>
          evaluate(
            [
              DEFAULT_WEIGHTS,
              await evolve(evaluate, { ...search, breed: atRandom }),
              await evolve(evaluate, search),
            ],
            seedsAfter(scenario.seed).unseen,
          ),
      );
      const row = (name: string, evaluation: Evaluation, more = ""): Row => ({
        measure: `${preset}, ${mission}: ${name}`,
        value: evaluation.score,
        unit: "of 100",
        detail: described(evaluation) + more,
      });
      yield row("defaults", defaults);
      yield row("random search", random);
      yield {
        ...row(
          "tuned",
          tuned,
          `; over defaults ${against(tuned, defaults)}; over random ${against(tuned, random)}`,
        ),
        target: { atLeast: Math.floor(10 * defaults.score + 1) / 10 },
      };
    }
  }
}
