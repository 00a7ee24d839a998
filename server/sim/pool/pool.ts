import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";

export interface PoolOptions {
  threads: number;
  /** Gives way to every other thread, where the system allows. */
  yielding?: boolean;
  signal?: AbortSignal;
}

/** Shares tasks among the threads. Results come in any order, each with the position of its task. */
export type RunTasks<Task, Result> = (
  tasks: readonly Task[],
  onResult: (result: Result, index: number) => void,
) => Promise<void>;

/**
 * Lends `work` some threads that run `script`, a built file that calls `serveTasks`. Each is given `shared`
 * once. However the work ends, they are gone before this settles.
 */
export async function withPool<Task, Result, Outcome>(
  script: `#dist/${string}.js`,
  shared: unknown,
  { threads, yielding = false, signal }: PoolOptions,
  work: (run: RunTasks<Task, Result>) => Promise<Outcome>,
): Promise<Outcome> {
  signal?.throwIfAborted();
  const file = createRequire(import.meta.url).resolve(script);
  const pool: { worker: Worker; ended: AbortController }[] = [];
  const stop = (why: unknown): void => {
    for (const { ended } of pool) ended.abort(why);
  };
  const run: RunTasks<Task, Result> = async (tasks, onResult) => {
    const queue = tasks.entries();
    await Promise.all(
      pool.map(async ({ worker, ended }) => {
        for (const [index, task] of queue) {
          worker.postMessage(task);
          const [result] = await once(worker, "message", { signal: ended.signal });
          onResult(result, index);
        }
      }),
    );
  };
  signal?.addEventListener("abort", stop);
  try {
    while (pool.length < threads) {
      const worker = new Worker(file, { workerData: { shared, yielding }, execArgv: [] });
      pool.push({ worker: worker.on("error", stop).on("exit", stop), ended: new AbortController() });
    }
    return await work(run);
  } finally {
    signal?.removeEventListener("abort", stop);
    await Promise.all(pool.map(({ worker }) => worker.terminate()));
  }
}
