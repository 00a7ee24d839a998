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

export interface Axis extends Scale {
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

  /** How far the truth is from each prediction. Misses go body by body from `first`; returns their end. */
  measure(truth: Float32Array[], run: Run, ticks: number, misses: Int32Array, first: number): number {
    const { tag, axes } = this;
    const stride = axes.length;
    const from = run.from | 0;
    const to = run.to | 0;
    let end = first;
    for (let index = 0; index < stride; index++) {
      const { position, velocity, lean, unit } = axes[index];
      const period = axes[index].period | 0;
      const column = truth[index];
      const perUnit = 1 / unit;
      const half = period >> 1;
      end = first;
      for (let id = from; id < to; id++) {
        if (tag[id] === ABSENT) continue;
        const exact = column[id] * perUnit;
        const target =
          Math.abs(exact) < MAX_POSITION ? Math.floor(exact) | 0 : standIn(exact, position[id]) | 0;
        let error = (target - predict(position[id], velocity[id], lean[id], ticks)) | 0;
        if (period > 0 && (error > half || error < -half)) {
          error = (error - Math.round(error / period) * period) | 0;
        }
        misses[end + index] = (error + (1 << (STEP_BITS - 1))) >> STEP_BITS;
        end += stride;
      }
    }
    return end;
  }

  /** Moves each present body to its prediction plus its miss. */
  advance(run: Run, ticks: number, misses: Int32Array, first: number): void {
    const { tag, axes } = this;
    const stride = axes.length;
    const from = run.from | 0;
    const to = run.to | 0;
    // A miss gathered over many ticks says less about the velocity of two.
    const damping = ticks > 2 ? 31 - Math.clz32(ticks - 1) : 0;
    for (let index = 0; index < stride; index++) {
      const { position, velocity, lean } = axes[index];
      const period = axes[index].period | 0;
      const fastest = (period > 0 ? Math.min(period >> 1, MAX_VELOCITY) : MAX_VELOCITY) | 0;
      for (let id = from, at = first + index; id < to; id++) {
        if (tag[id] === ABSENT) continue;
        const miss = misses[at] << STEP_BITS;
        const before = velocity[id];
        at += stride;
        let place = (predict(position[id], before, lean[id], ticks) + miss) | 0;
        if (period > 0 && (place < 0 || place >= period)) place = (((place % period) + period) % period) | 0;
        position[id] = place;
        if (ticks === 0) continue;
        const sign = (miss >> 31) | ((0 - miss) >>> 31);
        const after = (before + ((miss - Math.imul(sign, VELOCITY_DOUBT)) >> damping)) | 0;
        velocity[id] = after > fastest || after + fastest < 0 ? 0 : after;
        lean[id] = sign;
      }
    }
  }

  /** Forgets how a body was moving: it has jumped, come, gone or stopped. */
  halt(id: number): void {
    for (const { velocity, lean } of this.axes) velocity[id] = lean[id] = 0;
  }
}

const predict = (position: number, velocity: number, lean: number, ticks: number): number =>
  ticks === 0 ? position : (position + (Math.imul(velocity, ticks) >> 1) - Math.imul(lean, LEAN)) | 0;

/** A body with no finite position stays where it was. */
function standIn(exact: number, last: number): number {
  return Number.isFinite(exact) ? Math.sign(exact) * MAX_POSITION : last;
}
