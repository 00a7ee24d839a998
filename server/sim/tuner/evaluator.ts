import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { Entry, Scores } from "../../../shared/protocol/tuning.ts";
import type { Weights } from "../../../shared/scenario/weights.ts";
import { mean } from "./missions.ts";
import type { Trial } from "./trial.ts";

/** The mean scores of one set of weights, and its score on each seed. */
export interface Evaluation extends Entry {
  scores: number[];
}

/** Flies every set of weights on every seed. */
export type Evaluator = (candidates: Weights[], seeds: number[]) => Promise<Evaluation[]>;

interface EvaluatorOptions {
  threads: number;
  /** Gives way to every other thread, where the system allows. */
  yielding?: boolean;
  signal?: AbortSignal;
  onFlight?(): void;
}

function evaluationOf(weights: Weights, flights: Scores[]): Evaluation {
  const scores = flights.map(({ score }) => score);
  const task = mean(flights.map((flight) => flight.task));
  return { weights, task, clear: mean(flights.map(({ clear }) => clear)), score: mean(scores), scores };
}

/** Lends `work` an evaluator that runs on worker threads. However the work ends, they are gone before this settles. */
export async function withEvaluator<Result>(
  trial: Trial,
  { threads, yielding = false, signal, onFlight }: EvaluatorOptions,
  work: (evaluate: Evaluator) => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const file = createRequire(import.meta.url).resolve("#dist/server/sim/tuner/worker.js");
  const pool: { worker: Worker; ended: AbortController }[] = [];
  const stop = (why: unknown): void => {
    for (const { ended } of pool) ended.abort(why);
  };
  const evaluate: Evaluator = async (candidates, seeds) => {
    const attempts = candidates.flatMap((weights) => seeds.map((seed) => ({ weights, seed })));
    // Results are kept by position, so neither the number of threads nor their pace can change a mean.
    const results: Scores[] = [];
    const queue = attempts.entries();
    await Promise.all(
      pool.map(async ({ worker, ended }) => {
        for (const [index, attempt] of queue) {
          worker.postMessage(attempt);
          [results[index]] = await once(worker, "message", { signal: ended.signal });
          onFlight?.();
        }
      }),
    );
    return candidates.map((weights) => evaluationOf(weights, results.splice(0, seeds.length)));
  };
  signal?.addEventListener("abort", stop);
  try {
    while (pool.length < threads) {
      const worker = new Worker(file, { workerData: { trial, yielding }, execArgv: [] });
      pool.push({ worker: worker.on("error", stop).on("exit", stop), ended: new AbortController() });
    }
    return await work(evaluate);
  } finally {
    signal?.removeEventListener("abort", stop);
    await Promise.all(pool.map(({ worker }) => worker.terminate()));
  }
}
