import { TICKS_PER_SECOND } from "../../shared/protocol/limits.ts";
import type { ServerMessages } from "../../shared/protocol/server-messages.ts";

export type Reading = ServerMessages["metrics"];

const READINGS_SECONDS = 60;
/** Evolution is slow, so a flock with life keeps a longer record. */
const LIFE_SECONDS = 600;
/** Readings come twice a second, so a longer gap is a jump along the timeline. */
const LONGEST_GAP_TICKS = 5 * TICKS_PER_SECOND;

/** The last minute of flight. A pause adds nothing, and a reset, a rewind or a jump starts a new record. */
export function withReading(readings: readonly Reading[], next: Reading): readonly Reading[] {
  const last = readings.at(-1);
  if (!last || next.tick < last.tick || next.tick > last.tick + LONGEST_GAP_TICKS) return [next];
  // A paused flock can be swapped for another at the same tick.
  if (next.tick === last.tick) {
    return JSON.stringify(next) === JSON.stringify(last) ? readings : [...readings.slice(0, -1), next];
  }
  const earliest =
    next.tick - ("population" in next.metrics ? LIFE_SECONDS : READINGS_SECONDS) * TICKS_PER_SECOND;
  return [...readings.filter(({ tick }) => tick >= earliest), next];
}
