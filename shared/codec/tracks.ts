import { BirdTag } from "./frame.ts";

// V8 folds a module's own constants into a loop, but reloads imported and exported ones on every turn.
const { ABSENT } = BirdTag;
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

export interface Scale {
  /** The length of one integer unit, in world units. */
  unit: number;
  /** The units after which the axis wraps; 0 if it does not. */
  period: number;
}

interface Axis extends Scale {
  position: Int32Array;
  /** In units for every two ticks. */
  velocity: Int32Array;
  /** The sign of the last miss. */
  lean: Int8Array;
}

/** The ids from `from` up to but not including `to`. */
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
      const capacity = Math.max(count, 2 * this.tag.length);
      this.tag = new Uint16Array(capacity);
      this.jumps = new Uint8Array(capacity);
      for (const axis of this.axes) {
        axis.position = new Int32Array(capacity);
        axis.velocity = new Int32Array(capacity);
        axis.lean = new Int8Array(capacity);
      }
      for (const [index, column] of this.columns().entries()) column.set(before[index]);
    }
    this.count = count;
  }

  /** The number of misses that a run has: one for each axis of each present body. */
  missCount({ from, to }: Run): number {
    const { tag } = this;
    let present = 0;
    for (let id = from; id < to; id++) if (tag[id] !== ABSENT) present++;
    return present * this.axes.length;
  }

  /**
   * Moves each present body to its prediction plus its miss. Misses go body by body from `first`, and the
   * result is where they end. Given the truth, as the encoder is, it fills in the misses on the way.
   */
  advance(run: Run, ticks: number, misses: Int32Array, first: number, truth?: Float32Array[]): number {
    let end = first;
    for (let axis = 0; axis < this.axes.length; axis++) {
      end = this.advanceAxis(this.axes[axis], run, ticks, misses, first + axis, truth?.[axis]) - axis;
    }
    return end;
  }

  /** Forgets how a body was moving: it has jumped, come, gone or stopped. */
  halt(id: number): void {
    for (const { velocity, lean } of this.axes) velocity[id] = lean[id] = 0;
  }

  private advanceAxis(
    axis: Axis,
    run: Run,
    elapsed: number,
    misses: Int32Array,
    first: number,
    truth: Float32Array | undefined,
  ): number {
    const { tag } = this;
    const { position, velocity, lean } = axis;
    // `| 0` tells V8 once that these are integers, instead of on every turn of the loop.
    const ticks = elapsed | 0;
    const to = run.to | 0;
    const period = axis.period | 0;
    const half = period >> 1;
    const fastest = (period > 0 ? Math.min(half, MAX_VELOCITY) : MAX_VELOCITY) | 0;
    const leaning = ticks > 0 ? LEAN : 0;
    // A miss gathered over many ticks says less about the velocity of two.
    const damping = ticks > 2 ? 31 - Math.clz32(ticks - 1) : 0;
    const perUnit = 1 / axis.unit;
    const stride = this.axes.length;
    let at = first | 0;
    for (let id = run.from | 0; id < to; id = (id + 1) | 0) {
      if (tag[id] === ABSENT) continue;
      const last = position[id];
      const before = velocity[id];
      let place = (last + (Math.imul(before, ticks) >> 1) - Math.imul(lean[id], leaning)) | 0;
      let miss: number;
      if (truth === undefined) miss = misses[at] << STEP_BITS;
      else {
        const exact = truth[id] * perUnit;
        const target = Math.abs(exact) < MAX_POSITION ? Math.floor(exact) | 0 : standIn(exact, last) | 0;
        let error = (target - place) | 0;
        if (period > 0 && Math.abs(error) > half) error = (error - Math.round(error / period) * period) | 0;
        miss = ((error + (1 << (STEP_BITS - 1))) >> STEP_BITS) << STEP_BITS;
        misses[at] = miss >> STEP_BITS;
      }
      at = (at + stride) | 0;
      place = (place + miss) | 0;
      if (period > 0 && (place < 0 || place >= period)) place = (((place % period) + period) % period) | 0;
      position[id] = place;
      if (ticks === 0) continue;
      const sign = (miss >> 31) | (-miss >>> 31);
      const after = (before + ((miss - Math.imul(sign, VELOCITY_DOUBT)) >> damping)) | 0;
      velocity[id] = (after + fastest) >>> 0 > (fastest << 1) >>> 0 ? 0 : after;
      lean[id] = sign;
    }
    return at;
  }
}

/** A body with no finite position stays where it was. */
function standIn(exact: number, last: number): number {
  return Number.isFinite(exact) ? Math.sign(exact) * MAX_POSITION : last;
}
