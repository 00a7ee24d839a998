import { BLOCK_SIZE, type Pasture, type Travel } from "./frame.ts";
import { type Run, type Scale, Tracks } from "./tracks.ts";

export const MAX_BIRDS = 100_000;
export const MAX_PERIOD = 2 ** 29;
export const SEQUENCE_BITS = 16;
const AVATAR_GROUP = 64;
const MAX_PREDICTED_TICKS = 16;

/** All that one end of a stream knows. A keyframe is this, written down. */
export class StreamState {
  sequence = 0;
  tick = 0;
  /** `birds.count` is smaller when only some blocks came. */
  flockSize = 0;
  travel: Travel | undefined;
  pasture: Pasture | undefined;
  readonly birds: Tracks;
  readonly avatars: Tracks;

  constructor(scales: Scale[]) {
    this.birds = new Tracks(scales);
    this.avatars = new Tracks(scales.map(({ unit }) => ({ unit, period: 0 })));
  }

  nextSequence(): number {
    return (this.sequence + 1) % (1 << SEQUENCE_BITS);
  }

  /** How far to predict. Velocities say nothing about a rewind or a long gap. */
  ticksUntil(tick: number): number {
    const ticks = tick - this.tick;
    return ticks > 0 && ticks <= MAX_PREDICTED_TICKS ? ticks | 0 : 0;
  }

  blocks(): Run[] {
    return runsOf(this.birds.count, BLOCK_SIZE);
  }

  /** A keyframe gives avatars a few at a time, so that a stretch of unused slots costs next to nothing. */
  avatarGroups(): Run[] {
    return runsOf(this.avatars.count, AVATAR_GROUP);
  }

  avatarRun(): Run {
    return { from: 0, to: this.avatars.count };
  }
}

function runsOf(count: number, size: number): Run[] {
  const runs: Run[] = [];
  for (let from = 0; from < count; from += size) runs.push({ from, to: Math.min(from + size, count) });
  return runs;
}
