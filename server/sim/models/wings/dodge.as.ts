// The zigzag with which a bird dodges a falcon. Neighbours copy it, and that is all there is to a wave.

import { allocateColumns, position, read, readFour, stride, write } from "../../kernel/columns.as";
import { endOf, firstIn, ranges, rangesEnd, search } from "../../kernel/grid.as";
import { add, all, choose, only, positive, scale } from "../../kernel/lanes.as";
import { first } from "../../kernel/neighbours/group.as";
import { dodgeSeen } from "./senses.as";
import { DEAF, DODGE, DODGE_AGE, setState, stateOf, ZAG, ZIG } from "./state.as";

export let wave: f32;
/** A column: 1 for a bird with a falcon close by. */
export let alarm: usize;

/** A weaker dodge than this is not worth copying. */
const FAINTEST: f32 = 0.25;

export function allocateModel(): void {
  alarm = allocateColumns(1);
}

export function survey(): void {
  memory.fill(alarm, 0, stride);
}

export function startle(x: f32, y: f32, z: f32, radius: f32): void {
  search(x, x, y, y, z, z, radius);
  for (let found = ranges; found < rangesEnd; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      const dx = read(position, bird, 0) - x;
      const dy = read(position, bird, 1) - y;
      const dz = read(position, bird, 2) - z;
      if (dx * dx + dy * dy + dz * dz < radius * radius) write(alarm, bird, 0, 1);
    }
  }
}

/**
 * Starts or carries on each bird's dodge, and returns the roll that it asks for, as a share of the steepest.
 * A bird that sees the falcon itself starts towards the side that it wants to go.
 */
export function dodge(due: v128, sideways: v128): v128 {
  const age = stateOf(DODGE_AGE);
  const fullest = v128.or(all(1), only(sideways, all(-0.0)));
  const cue = choose(positive(readFour(alarm, first)), fullest, scale(dodgeSeen, wave));
  const starts = only(only(due, f32x4.eq(age, all(0))), f32x4.gt(f32x4.abs(cue), all(FAINTEST)));
  const next = only(v128.or(starts, only(positive(age), f32x4.lt(age, all(DEAF)))), add(age, all(1)));
  const size = only(positive(next), choose(starts, cue, stateOf(DODGE)));
  setState(DODGE, size);
  setState(DODGE_AGE, next);
  return only(f32x4.le(next, all(ZAG)), choose(f32x4.le(next, all(ZIG)), size, f32x4.neg(size)));
}
