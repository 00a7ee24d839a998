import type { Entry, Scores } from "../../../shared/protocol/tuning.ts";
import type { Weights } from "../../../shared/scenario/weights.ts";
import { type PoolOptions, type RunTasks, withPool } from "../pool/pool.ts";
import { type Attempt, mean } from "./missions.ts";
import type { Trial } from "./trial.ts";

/** The mean scores of one set of weights, and its score on each seed. */
export interface Evaluation extends Entry {
  scores: number[];
}

/** Flies every set of weights on every seed. */
export type Evaluator = (candidates: Weights[], seeds: number[]) => Promise<Evaluation[]>;

interface EvaluatorOptions extends PoolOptions {
  onFlight?(): void;
}

function evaluationOf(weights: Weights, flights: Scores[]): Evaluation {
  const scores = flights.map(({ score }) => score);
  const task = mean(flights.map((flight) => flight.task));
  return { weights, task, clear: mean(flights.map(({ clear }) => clear)), score: mean(scores), scores };
}

/** Lends `work` an evaluator that runs on worker threads. However the work ends, they are gone before this settles. */
export function withEvaluator<Result>(
  trial: Trial,
  { onFlight, ...options }: EvaluatorOptions,
  work: (evaluate: Evaluator) => Promise<Result>,
): Promise<Result> {
  return withPool("#dist/server/sim/tuner/worker.js", trial, options, (run: RunTasks<Attempt, Scores>) =>
    work(async (candidates, seeds) => {
      const attempts = candidates.flatMap((weights) => seeds.map((seed) => ({ weights, seed })));
      // Results are kept by position, so neither the number of threads nor their pace can change a mean.
      const results: Scores[] = [];
      await run(attempts, (scores, index) => {
        results[index] = scores;
        onFlight?.();
      });
      return candidates.map((weights) => evaluationOf(weights, results.splice(0, seeds.length)));
    }),
  );
}
