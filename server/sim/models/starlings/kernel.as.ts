import { allocate, count, nextVelocity, position, read, readFour, velocity } from "../../kernel/columns.as";
import { add, all, choose, mul, scale, sub } from "../../kernel/lanes.as";
import { findEveryone, first, lengthOf, takeGroup } from "../../kernel/neighbours/group.as";
import { sumNearest } from "../../kernel/neighbours/nearest.as";
import {
  averageCandidates,
  averageMates,
  keepAlong,
  Offsets,
  setMates,
  sumSeparation,
} from "../../kernel/neighbours/sums.as";
import { coneCosine, species, stragglers, vision, wrapped } from "../../kernel/settings.as";
import { accelerate, applyRules, haste, overshoot, resize } from "../../kernel/steering.as";
import { MEAN_OFFSET, MEAN_VELOCITY } from "../../kernel/workspace.as";

export * from "../../kernel/exports.as";

export let separation: f32;
export let alignment: f32;
export let cohesion: f32;
export let minSpeed: f32;
export let maxSpeed: f32;
export let boundary: f32;
/** Negative for "all". */
export let neighbours: i32;
/** How far the last group had to look for the birds that it heeds. */
export let heeded: f32;

/** The whole flock's mean position and velocity, one float an axis. */
export let means: usize;
const DRIFT = 16;
/** A straggler gains this share of its extra speed each tick. */
const HURRY: f32 = 0.05;
/** Halving cannot contain rules that are too strong, so speed also stops at this many maximum speeds. */
const RUNAWAY: f32 = 10;

export function allocateModel(): void {
  means = allocate(2 * DRIFT);
}

function meanOf(vector: usize, axis: i32): f32 {
  let total: f64 = 0;
  for (let bird = 0; bird < count; bird++) total += read(vector, bird, axis);
  return f32(total / count);
}

export function survey(): void {
  for (let axis = 0; axis < DIMENSIONS && neighbours < 0; axis++) {
    store<f32>(means + (axis << 2), meanOf(position, axis));
    store<f32>(means + DRIFT + (axis << 2), meanOf(velocity, axis));
  }
}

function averageEveryone(): void {
  // The flock's means serve only where every bird sees the same flock.
  if (wrapped || coneCosine > -1 || species > 1 || count === 1) {
    findEveryone();
    averageCandidates(all(Infinity));
    return;
  }
  const withoutSelf = f32(count) / f32(count - 1);
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const offset = sub(v128.load32_splat(means + (axis << 2)), readFour(position, first, axis));
    const own = readFour(velocity, first, axis);
    const mismatch = sub(v128.load32_splat(means + DRIFT + (axis << 2)), own);
    keepAlong(MEAN_OFFSET, axis, scale(offset, withoutSelf));
    keepAlong(MEAN_VELOCITY, axis, add(own, scale(mismatch, withoutSelf)));
  }
  setMates(all(f32(count - 1)));
}

export function steer(from: i32, to: i32): void {
  while (from < to) {
    from += takeGroup(from, to);
    let hurry = all(1);
    if (stragglers !== 1) {
      averageMates(vision);
      hurry = haste();
    }
    heeded = Infinity;
    if (neighbours < 0) {
      averageEveryone();
      sumSeparation<Offsets>();
    } else heeded = sumNearest<Offsets>(neighbours);
    applyRules(separation, alignment, cohesion);
    for (let axis = 0; axis < DIMENSIONS && !wrapped; axis++)
      accelerate(axis, scale(overshoot(axis, 0), boundary));

    const pace = lengthOf(nextVelocity);
    const raised = choose(
      f32x4.lt(pace, scale(hurry, minSpeed)),
      all(2),
      add(all(1), scale(sub(hurry, all(1)), HURRY)),
    );
    const factor = choose(f32x4.gt(pace, scale(hurry, maxSpeed)), all(0.5), raised);
    resize(pace, f32x4.pmin(mul(pace, factor), all(RUNAWAY * maxSpeed)));
  }
}
