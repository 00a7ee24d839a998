import { BirdTag, BLOCK_SIZE } from "./frame.ts";
import { MISS_CODE } from "./miss-code.ts";

// V8 folds a module's own constants into a loop, but reloads imported and exported ones on every turn.
const { ABSENT } = BirdTag;
const { MISSES } = MISS_CODE;
/** A miss is counted in steps of 2^6 units, so that positions and velocities keep a fraction of a step. */
const STEP_BITS = 6;
export const STEP = 1 << STEP_BITS;
/** Much of a miss is only rounding, so this much of it is kept out of the velocity. */
const VELOCITY_DOUBT = 40;
/** A corrected position tends to overshoot, so the next prediction leans back by this much. */
const LEAN = 16;
/** Keeps every product within 32 bits. */
const MAX_VELOCITY = 1 << 25;
/** Positions further out than this many units are held there. */
const MAX_POSITION = 2 ** 30;

// For the same reason it runs a loop over a module's own arrays twice as fast, so each block is copied
// into these to be advanced.
const TAG = new Uint16Array(BLOCK_SIZE);
const POSITION = new Int32Array(BLOCK_SIZE);
const VELOCITY = new Int32Array(BLOCK_SIZE);
const LAST_SIGN = new Int8Array(BLOCK_SIZE);
const TRUTH = new Float32Array(BLOCK_SIZE);

export interface Scale {
  /** The length of one integer unit, in world units. */
  unit: number;
  /** The units after which the axis wraps; 0 if it does not. */
  period: number;
}

export interface Axis extends Scale {
  position: Int32Array;
  /** In units for every two ticks. */
  velocity: Int32Array;
  /** The sign of the last miss. */
  lean: Int8Array;
}

/** Views of one block of the columns. */
interface Block {
  tag: Uint16Array;
  axes: Axis[];
}

/** The ids from `from` up to but not including `to`. To be counted or advanced, it must start a block. */
export interface Run {
  from: number;
  to: number;
}

/**
 * Where each body is believed to be and how it moves. Encoder and decoder run this same integer
 * arithmetic on the same misses, so they agree exactly and error never accumulates.
 */
export class Tracks {
  count = 0;
  tag = new Uint16Array(0);
  jumps = new Uint8Array(0);
  readonly axes: Axis[];
  private blocks: Block[] = [];

  constructor(scales: Scale[]) {
    this.axes = scales.map(({ unit, period }) => ({
      unit,
      period,
      position: new Int32Array(0),
      velocity: new Int32Array(0),
      lean: new Int8Array(0),
    }));
  }

  /** The whole state, in the order that a keyframe gives it. */
  columns(): (Uint16Array | Uint8Array | Int32Array | Int8Array)[] {
    return [this.tag, this.jumps, ...this.axes.flatMap((axis) => [axis.position, axis.velocity, axis.lean])];
  }

  /** New ids start absent, with every number zero. */
  resize(count: number): void {
    if (count < this.count) for (const column of this.columns()) column.fill(0, count, this.count);
    if (count > this.tag.length) {
      const before = this.columns();
      const capacity = Math.max(Math.ceil(count / BLOCK_SIZE) * BLOCK_SIZE, 2 * this.tag.length);
      this.tag = new Uint16Array(capacity);
      this.jumps = new Uint8Array(capacity);
      for (const axis of this.axes) {
        axis.position = new Int32Array(capacity);
        axis.velocity = new Int32Array(capacity);
        axis.lean = new Int8Array(capacity);
      }
      for (const [index, column] of this.columns().entries()) column.set(before[index]);
      this.blocks = Array.from({ length: capacity / BLOCK_SIZE }, (_, block) =>
        this.blockFrom(block * BLOCK_SIZE),
      );
    }
    this.count = count;
  }

  /** The number of misses that a run has: one for each axis of each present body. */
  missCount({ from, to }: Run): number {
    let present = 0;
    for (let start = from; start < to; start += BLOCK_SIZE) {
      TAG.set(this.blocks[start / BLOCK_SIZE].tag);
      present += presentIn(Math.min(to - start, BLOCK_SIZE));
    }
    return present * this.axes.length;
  }

  /**
   * Moves each present body to its prediction plus its miss in `MISSES`, and gives the number of misses.
   * Given the truth, as the encoder is, it fills them in on the way.
   */
  advance(run: Run, ticks: number, truth?: Float32Array[]): number {
    let end = 0;
    for (let from = run.from; from < run.to; from += BLOCK_SIZE) {
      const count = Math.min(run.to - from, BLOCK_SIZE);
      const { tag, axes } = this.blocks[from / BLOCK_SIZE];
      const start = end;
      TAG.set(tag);
      for (let index = 0; index < axes.length; index++) {
        const axis = axes[index];
        POSITION.set(axis.position);
        VELOCITY.set(axis.velocity);
        LAST_SIGN.set(axis.lean);
        if (truth) TRUTH.set(truth[index].subarray(from, from + count));
        end = advanceAxis(axis, count, ticks, start + index, axes.length, truth !== undefined) - index;
        axis.position.set(POSITION);
        axis.velocity.set(VELOCITY);
        axis.lean.set(LAST_SIGN);
      }
    }
    return end;
  }

  /** Forgets how a body was moving: it has jumped, come, gone or stopped. */
  halt(id: number): void {
    for (const { velocity, lean } of this.axes) velocity[id] = lean[id] = 0;
  }

  private blockFrom(from: number): Block {
    const to = from + BLOCK_SIZE;
    const axes = this.axes.map(({ unit, period, position, velocity, lean }) => ({
      unit,
      period,
      position: position.subarray(from, to),
      velocity: velocity.subarray(from, to),
      lean: lean.subarray(from, to),
    }));
    return { tag: this.tag.subarray(from, to), axes };
  }
}

function presentIn(count: number): number {
  let present = 0;
  for (let id = 0; id < count; id++) if (TAG[id] !== ABSENT) present++;
  return present;
}

/** Advances the block that has been copied in. Gives the place after its last miss on this axis. */
function advanceAxis(
  axis: Scale,
  count: number,
  elapsed: number,
  first: number,
  axes: number,
  hasTruth: boolean,
): number {
  // `| 0` tells V8 once that these are integers, instead of on every turn of the loop.
  const ticks = elapsed | 0;
  const to = count | 0;
  const period = axis.period | 0;
  const half = period >> 1;
  const fastest = (period > 0 ? Math.min(half, MAX_VELOCITY) : MAX_VELOCITY) | 0;
  const leaning = ticks > 0 ? LEAN : 0;
  // A miss gathered over many ticks says less about the velocity of two.
  const damping = ticks > 2 ? 31 - Math.clz32(ticks - 1) : 0;
  const perUnit = 1 / axis.unit;
  const stride = axes | 0;
  const known = hasTruth ? 1 : 0;
  let at = first | 0;
  for (let id = 0; id < to; id = (id + 1) | 0) {
    if (TAG[id] === ABSENT) continue;
    const last = POSITION[id];
    const before = VELOCITY[id];
    let place = (last + (Math.imul(before, ticks) >> 1) - Math.imul(LAST_SIGN[id], leaning)) | 0;
    let miss: number;
    if (known === 0) miss = MISSES[at] << STEP_BITS;
    else {
      const exact = TRUTH[id] * perUnit;
      const target = Math.abs(exact) < MAX_POSITION ? Math.floor(exact) | 0 : standIn(exact, last) | 0;
      let error = (target - place) | 0;
      if (period > 0 && Math.abs(error) > half) error = (error - Math.round(error / period) * period) | 0;
      miss = ((error + (1 << (STEP_BITS - 1))) >> STEP_BITS) << STEP_BITS;
      MISSES[at] = miss >> STEP_BITS;
    }
    at = (at + stride) | 0;
    place = (place + miss) | 0;
    if (period > 0 && (place < 0 || place >= period)) place = (((place % period) + period) % period) | 0;
    POSITION[id] = place;
    if (ticks === 0) continue;
    const sign = (miss >> 31) | (-miss >>> 31);
    const after = (before + ((miss - Math.imul(sign, VELOCITY_DOUBT)) >> damping)) | 0;
    VELOCITY[id] = (after + fastest) >>> 0 > (fastest << 1) >>> 0 ? 0 : after;
    LAST_SIGN[id] = sign;
  }
  return at;
}

/** A body with no finite position stays where it was. */
function standIn(exact: number, last: number): number {
  return Number.isFinite(exact) ? Math.sign(exact) * MAX_POSITION : last;
}
