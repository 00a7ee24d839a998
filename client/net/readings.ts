import { TICKS_PER_SECOND } from "../../shared/protocol/limits.ts";
import type { ServerMessages } from "../../shared/protocol/messages.ts";

export type Reading = ServerMessages["metrics"];

const READINGS_SECONDS = 60;

/** The last minute of flight. A pause adds nothing, and a flock that starts afresh starts a new record. */
export function withReading(readings: readonly Reading[], next: Reading): readonly Reading[] {
  const lastTick = readings.at(-1)?.tick ?? -1;
  if (next.tick === lastTick) return readings;
  if (next.tick < lastTick) return [next];
  const earliest = next.tick - READINGS_SECONDS * TICKS_PER_SECOND;
  return [...readings.filter(({ tick }) => tick >= earliest), next];
}
