import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { type Kernel, newMemory } from "../rules/kernel.ts";
import {
  chunksOf,
  DONE,
  FAILED,
  JOB,
  newShared,
  PASS,
  PASSES,
  type Pass,
  type Shared,
  waitForChange,
  work,
} from "./jobs.ts";

export const MOST_THREADS = 64;
/** Part of each step is on one thread, so more than this many gain little. */
export const DEFAULT_THREADS = Math.min(availableParallelism(), 4);
/** A smaller flock's step is too short to be worth waking another thread for. */
const LEAST_BIRDS = 10_000;
/** Counted in waits and not by the clock, which would also count a computer's sleep. */
const PATIENCE = { waits: 200, ms: 50 };

export interface Assignment {
  model: string;
  dimensions: number;
  workspace: number;
}

interface TeamOptions {
  leastBirds?: number;
  /** Leaves every chunk to the other threads, which is how a test makes sure that they take part. */
  delegates?: boolean;
}

/**
 * Threads that split each step of one flock, with results that do not depend on how many they are. The
 * caller's thread is one of them, and the others start when they are first needed.
 */
export class ThreadTeam {
  private readonly shared: Shared;
  private readonly options: TeamOptions;
  private helpers: Worker[] = [];
  private sharedMemory?: WebAssembly.Memory;
  private kernel?: Kernel;

  constructor(threads: number, options: TeamOptions = {}) {
    this.shared = newShared(threads);
    this.options = options;
  }

  /** Each new kernel takes this over from the last, since shared memory is collected too seldom to be dropped. */
  get memory(): WebAssembly.Memory {
    this.sharedMemory ??= newMemory(1, true);
    return this.sharedMemory;
  }

  suits(birds: number): boolean {
    return this.shared.threads > 1 && birds >= (this.options.leastBirds ?? LEAST_BIRDS);
  }

  /** Gives every thread a workspace in a kernel that was made on `memory`. */
  adopt(kernel: Kernel): void {
    const { shared, memory } = this;
    while (this.helpers.length < shared.threads - 1) {
      const helper = new Worker(
        createRequire(import.meta.url).resolve("#dist/server/sim/threads/helper.js"),
        {
          execArgv: [],
          workerData: { shared, thread: this.helpers.length + 1, memory },
        },
      );
      // One that never starts claims nothing, and one that fails is noticed by the step that it fails in.
      helper.on("error", () => {}).unref();
      this.helpers.push(helper);
    }
    this.kernel = kernel;
    const { model, dimensions, run } = kernel;
    run.useWorkspace(run.allocateWorkspace(true));
    for (const helper of this.helpers) {
      helper.postMessage({ model, dimensions, workspace: run.allocateWorkspace(true) } satisfies Assignment);
    }
  }

  /** Returns when the pass has covered every bird. */
  run(kernel: Kernel, pass: Pass): void {
    if (kernel !== this.kernel) throw new Error("These threads have been given to another flock.");
    const { shared } = this;
    const { control } = shared;
    kernel.saveGlobals(shared.settings);
    control[PASS] = PASSES.indexOf(pass);
    Atomics.store(control, DONE, 0);
    const job = (Atomics.add(control, JOB, 1) + 1) | 0;
    Atomics.notify(control, JOB);
    if (!this.options.delegates) work(shared, 0, job, () => kernel);
    let waits = 0;
    for (
      let done = Atomics.load(control, DONE);
      done < chunksOf(shared);
      done = Atomics.load(control, DONE)
    ) {
      if (waitForChange(control, DONE, done, PATIENCE.ms) || Atomics.load(control, DONE) !== done) continue;
      if (Atomics.load(control, FAILED) || ++waits > PATIENCE.waits) {
        throw new Error("One of the flock's threads stopped in the middle of a step.");
      }
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.helpers.splice(0).map((helper) => helper.terminate()));
  }
}
