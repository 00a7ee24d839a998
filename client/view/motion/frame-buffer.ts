import type { DecodedBodies } from "../../../shared/codec/frame.ts";
import type { RolledFrame } from "../../../shared/codec/rolls.ts";
import { clamp } from "../../../shared/maths.ts";
import { FRAMES_PER_SECOND, TICKS_PER_FRAME } from "../../../shared/protocol/limits.ts";

const FRAME_MS = 1000 / FRAMES_PER_SECOND;
/** The picture runs at least this many frames behind the newest, and further when frames come unevenly. */
const DELAY_FRAMES = 1.6;
/** The share of the worst recent lateness that is remembered from one frame to the next. */
const LATENESS_MEMORY = 0.998;
/** While the delay changes, the picture runs this much slower or faster. */
const SLOWING = 0.1;
const HASTENING = 0.02;
const SPARE_FRAMES = 4;
/** A frame later than this restarts the clock, where one less late only nudges it. */
const LATE_MS = 200;
/** Birds are not flown across a longer gap than this. */
const LONGEST_GAP_TICKS = 20;

const COLUMNS = ["x", "y", "z", "vx", "vy", "vz", "tag", "jumps"] as const;

interface Snapshot {
  /** When it is due, on the clock of `push` and before the delay. */
  at: number;
  tick: number;
  /** Changes at a rewind, a reset or a long gap. */
  epoch: number;
  birds: DecodedBodies;
  avatars: DecodedBodies;
  rolls?: Uint8Array;
  travelX: number;
  travelY: number;
}

/** A moment that lies `share` of the way from one snapshot to the next. */
interface Moment {
  from: Snapshot;
  to: Snapshot;
  share: number;
}

/** The last few frames on a steadied clock. Older ones are dropped, so no backlog can build up. */
export class FrameBuffer {
  /** How fast the simulation runs: less in slow motion, and none when it stands still. */
  ticksPerMs = TICKS_PER_FRAME / FRAME_MS;
  private readonly snapshots: Snapshot[] = [];
  private meanGap = FRAME_MS;
  private lastArrival = 0;
  private lateness = 0;
  private delay = DELAY_FRAMES * FRAME_MS;
  private shownAt?: number;

  get newest(): Snapshot | undefined {
    return this.snapshots.at(-1);
  }

  private get interval(): number {
    return Math.max(this.meanGap, FRAME_MS);
  }

  push(frame: RolledFrame, now: number): void {
    const previous = this.newest;
    const kept = Math.ceil(this.delay / this.interval) + SPARE_FRAMES;
    const [spare] = this.snapshots.splice(0, this.snapshots.length + 1 - kept);
    const ticks = frame.tick - (previous?.tick ?? frame.tick);
    const continues = ticks >= 0 && ticks <= LONGEST_GAP_TICKS;
    const gap = now - this.lastArrival;
    this.lastArrival = now;
    if (previous && gap < 1000) this.meanGap += (gap - this.meanGap) * 0.05;
    if (previous && continues) {
      this.ticksPerMs += (Math.min(ticks, TICKS_PER_FRAME) / this.interval - this.ticksPerMs) * 0.3;
    }
    const { birds, avatars, travel } = frame;
    const at = previous ? this.dueAfter(previous.at, now) : now;
    this.lateness = Math.max(this.lateness * LATENESS_MEMORY, now - at);
    this.snapshots.push({
      at,
      tick: frame.tick,
      epoch: (previous?.epoch ?? 0) + (continues ? 0 : 1),
      birds: copyBodies(travel ? { ...birds, vx: travel.vx, vy: travel.vy } : birds, spare?.birds),
      avatars: copyBodies(avatars, spare?.avatars),
      rolls: frame.rolls,
      travelX: travel?.x ?? 0,
      travelY: travel?.y ?? 0,
    });
  }

  momentAt(now: number): Moment | undefined {
    const elapsed = Math.max(now - (this.shownAt ?? Number.NEGATIVE_INFINITY), 0);
    const wanted = Math.max(this.interval * DELAY_FRAMES, 1.25 * (this.interval + this.lateness));
    this.delay += clamp(wanted - this.delay, -HASTENING * elapsed, SLOWING * elapsed);
    this.shownAt = now;
    const time = now - this.delay;
    const next = this.snapshots.findIndex(({ at }) => at > time);
    const to = this.snapshots.at(next);
    if (!to) return undefined;
    const from = next > 0 ? this.snapshots[next - 1] : to;
    if (from === to || from.epoch !== to.epoch) return { from, to: from, share: 0 };
    return { from, to, share: (time - from.at) / (to.at - from.at) };
  }

  private dueAfter(previous: number, now: number): number {
    const expected = previous + this.interval;
    if (now - expected > LATE_MS) return now;
    return clamp(expected + (now - expected) * 0.1, previous, now + this.interval);
  }
}

function copyBodies(source: DecodedBodies, spare?: DecodedBodies): DecodedBodies {
  const { count } = source;
  const copy = spare && spare.x.length >= count ? spare : emptyBodies(count);
  copy.count = count;
  for (const name of COLUMNS) {
    const column = source[name].subarray(0, count);
    copy[name].set(column);
    copy[name].fill(0, column.length, count);
  }
  return copy;
}

export function emptyBodies(count: number): DecodedBodies {
  const floats = (): Float32Array => new Float32Array(count);
  return {
    count,
    x: floats(),
    y: floats(),
    z: floats(),
    vx: floats(),
    vy: floats(),
    vz: floats(),
    tag: new Uint16Array(count),
    jumps: new Uint8Array(count),
  };
}
