// How threads share out one pass over a flock. Whoever is free claims the next chunk, so a thread that is
// slow to wake holds nobody up.
import type { Kernel } from "../rules/kernel.ts";

// Places in the control array. Each chunk's claim follows them.
export const JOB = 0;
export const PASS = 1;
export const DONE = 2;
export const FAILED = 3;
const CLAIMS = 4;

const CHUNKS_PER_THREAD = 16;
/** Waking a thread takes about as long as this many looks, and the next pass often comes sooner. */
const SPINS = 20_000;

export const PASSES = ["placeBirds", "steer", "move"] as const;
export type Pass = (typeof PASSES)[number];

export interface Shared {
  threads: number;
  control: Int32Array;
  /** The leading kernel's globals, which are the one thing that instances on one memory do not share. */
  settings: Float64Array;
}

export const chunksOf = ({ threads }: Pick<Shared, "threads">): number => threads * CHUNKS_PER_THREAD;

export function newShared(threads: number): Shared {
  return {
    threads,
    control: new Int32Array(new SharedArrayBuffer(4 * (CLAIMS + chunksOf({ threads })))),
    settings: new Float64Array(new SharedArrayBuffer(8 * 256)),
  };
}

/** Gives false if the place still holds the value when the time is up. */
export function waitForChange(control: Int32Array, place: number, value: number, ms = Infinity): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(control, place) !== value) return true;
  return Atomics.wait(control, place, value, ms) !== "timed-out";
}

/**
 * Does every chunk of a job that nobody has claimed. A thread starts with the same birds each time, which
 * are in its cache, and then takes others from the far end. `prepare` is called once a claim has shown that
 * the job is still the present one.
 */
export function work(shared: Shared, thread: number, job: number, prepare: () => Kernel): void {
  const { control } = shared;
  const chunks = chunksOf(shared);
  const own = thread * CHUNKS_PER_THREAD;
  let kernel: Kernel | undefined;
  for (let nth = 0; nth < chunks; nth++) {
    const chunk = nth < CHUNKS_PER_THREAD ? own + nth : (own + chunks + CHUNKS_PER_THREAD - 1 - nth) % chunks;
    if (Atomics.compareExchange(control, CLAIMS + chunk, (job - 1) | 0, job) !== ((job - 1) | 0)) continue;
    kernel ??= prepare();
    runChunk(kernel, PASSES[control[PASS]], chunk, chunks);
    if (Atomics.add(control, DONE, 1) === chunks - 1) Atomics.notify(control, DONE);
  }
}

function runChunk(kernel: Kernel, pass: Pass, chunk: number, chunks: number): void {
  const { run } = kernel;
  const count = kernel.get("count");
  // Whole sets of four lanes.
  const size = 4 * Math.ceil(count / chunks / 4);
  const [from, to] = [Math.min(chunk * size, count), Math.min((chunk + 1) * size, count)];
  if (from === to) return;
  if (pass !== "steer") run[pass](from, to);
  else {
    // A chunk with no break in it is left to the one before.
    const start = run.nextBreak(from, to);
    if (start === to) return;
    const end = run.nextBreak(to, count);
    run.beginChunk();
    run.steer(start, end);
    run.endChunk(start, end);
  }
}
