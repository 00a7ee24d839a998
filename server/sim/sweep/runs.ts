import type { Scenario } from "../../../shared/scenario/scenario.ts";
import { type PoolOptions, type RunTasks, withPool } from "../pool/pool.ts";
import type { PlannedRun } from "./plan.ts";

/** Rooms store it, so it stays plain data. */
export interface FinishedRun {
  values: number[];
  seed: number;
  /** At the last tick. */
  metrics: Record<string, number>;
}

/** Flies the runs on worker threads. They finish in any order, and each is reported with its position. */
export function flyRuns(
  runs: PlannedRun[],
  steps: number,
  options: PoolOptions,
  onRun: (run: FinishedRun, index: number) => void,
): Promise<void> {
  const scenarios = runs.map(({ scenario }) => scenario);
  const fly = (run: RunTasks<Scenario, FinishedRun["metrics"]>): Promise<void> =>
    run(scenarios, (metrics, index) =>
      onRun({ values: runs[index].values, seed: scenarios[index].seed, metrics }, index),
    );
  return withPool("#dist/server/sim/sweep/worker.js", steps, options, fly);
}

/** A run's cells by column. A varied seed does not get a second column. */
export function rowOf(fields: string[], { values, seed, metrics }: FinishedRun): Record<string, number> {
  return { ...Object.fromEntries(fields.map((field, axis) => [field, values[axis]])), seed, ...metrics };
}
