import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { Entry, Marks } from "../../../shared/protocol/tuning.ts";
import type { Weights } from "../../../shared/scenario/weights.ts";
import { mean } from "./missions.ts";
import type { Trial } from "./trial.ts";

/** The mean marks of one set of weights, and its score on each seed. */
export interface Verdict extends Entry {
  scores: number[];
}

/** Flies every set of weights on every seed. */
export type Jury = (candidates: Weights[], seeds: number[]) => Promise<Verdict[]>;

interface JuryOptions {
  threads: number;
  /** Gives way to every other thread, where the system allows. */
  yielding?: boolean;
  signal?: AbortSignal;
  onFlight?(): void;
}

function verdictOf(weights: Weights, flights: Marks[]): Verdict {
  const scores = flights.map(({ score }) => score);
  const task = mean(flights.map((flight) => flight.task));
  return { weights, task, clear: mean(flights.map(({ clear }) => clear)), score: mean(scores), scores };
}

/** Lends `work` a jury of worker threads. However the work ends, they are gone before this settles. */
export async function withJury<Result>(
  trial: Trial,
  { threads, yielding = false, signal, onFlight }: JuryOptions,
  work: (jury: Jury) => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const file = createRequire(import.meta.url).resolve("#dist/server/sim/tuner/worker.js");
  const seats: { worker: Worker; ended: AbortController }[] = [];
  const stop = (why: unknown): void => {
    for (const { ended } of seats) ended.abort(why);
  };
  const jury: Jury = async (candidates, seeds) => {
    const attempts = candidates.flatMap((weights) => seeds.map((seed) => ({ weights, seed })));
    // Marks are kept by position, so neither the number of threads nor their pace can change a mean.
    const marks: Marks[] = [];
    const queue = attempts.entries();
    await Promise.all(
      seats.map(async ({ worker, ended }) => {
        for (const [index, attempt] of queue) {
          worker.postMessage(attempt);
          [marks[index]] = await once(worker, "message", { signal: ended.signal });
          onFlight?.();
        }
      }),
    );
    return candidates.map((weights) => verdictOf(weights, marks.splice(0, seeds.length)));
  };
  signal?.addEventListener("abort", stop);
  try {
    while (seats.length < threads) {
      const worker = new Worker(file, { workerData: { trial, yielding }, execArgv: [] });
      seats.push({ worker: worker.on("error", stop).on("exit", stop), ended: new AbortController() });
    }
    return await work(jury);
  } finally {
    signal?.removeEventListener("abort", stop);
    await Promise.all(seats.map(({ worker }) => worker.terminate()));
  }
}
