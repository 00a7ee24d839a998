import { availableParallelism } from "node:os";
import { Refusal } from "../../../../shared/protocol/refusals.ts";

/** How many threads the whole process may run for tuning and experiments: two, if that leaves the rooms two cores. */
export const BACKGROUND_THREADS = availableParallelism() >= 4 ? 2 : 1;

interface Slot {
  holder?: AbortSignal;
  /** Settles when the thread of its latest job is gone. */
  vacated: Promise<unknown>;
}

const slots: Slot[] = Array.from({ length: BACKGROUND_THREADS }, () => ({ vacated: Promise.resolve() }));

/**
 * Runs a job that needs one thread, or throws a Refusal at once. A cancelled job gives up its slot
 * straight away, but the next there starts only when its thread has ended.
 */
export function onBackgroundThread<Result>(signal: AbortSignal, job: () => Promise<Result>): Promise<Result> {
  const slot = slots.find(({ holder }) => !holder || holder.aborted);
  if (!slot) {
    throw new Refusal(
      "server-full",
      `The server runs ${BACKGROUND_THREADS === 1 ? "one experiment or tuner" : `${BACKGROUND_THREADS} experiments or tuners`} at a time, and is busy. Try again in a minute.`,
    );
  }
  slot.holder = signal;
  const result = slot.vacated.then(job).finally(() => {
    if (slot.holder === signal) slot.holder = undefined;
  });
  slot.vacated = result.catch(() => {});
  return result;
}
