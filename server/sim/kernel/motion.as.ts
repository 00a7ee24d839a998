// From the next velocity to the next held state.

import {
  carriedColumns,
  count,
  heldCarried,
  heldId,
  heldPosition,
  heldTag,
  heldVelocity,
  id,
  nextVelocity,
  place,
  position,
  readFour,
  scratch,
  stride,
  tag,
  writeFour,
} from "./columns.as";
import { add, all, choose, clamp, greatest, LANES, only, scale, squared, sub } from "./lanes.as";
import { sizeAlong, walled, wrapped } from "./settings.as";

// What obstacles decide about each bird, kept in the scratch column.
export const GO = 0;
export const STAY = 1;
export const TRAPPED = 2;

/** The furthest that any bird is about to move along the ground. */
export let longestStep: f32;

export function measureSteps(): void {
  let longest = all(0);
  for (let axis = 0; axis < 2; axis++) writeFour(nextVelocity, count, axis, longest);
  for (let first = 0; first < count; first += LANES) {
    longest = f32x4.pmax(
      longest,
      squared(readFour(nextVelocity, first, 0), readFour(nextVelocity, first, 1), all(0)),
    );
  }
  longestStep = sqrt<f32>(greatest(longest));
}

/** Bounces birds off any walls, and clears every bird to go. */
export function meetWalls(): void {
  memory.fill(scratch, u8(GO), stride);
  for (let axis = 0; axis < DIMENSIONS && walled; axis++) {
    const size = all(sizeAlong(axis));
    for (let first = 0; first < count; first += LANES) {
      const step = readFour(nextVelocity, first, axis);
      const target = add(readFour(position, first, axis), step);
      const outside = f32x4.ne(target, clamp(target, all(0), size));
      writeFour(nextVelocity, first, axis, choose(outside, f32x4.neg(step), step));
    }
  }
}

/** `from` is a multiple of four. */
export function move(from: i32, to: i32): void {
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const size = sizeAlong(axis);
    for (let first = from; first < to; first += LANES) {
      const step = readFour(nextVelocity, first, axis);
      const outcome = readFour(scratch, first);
      let target = add(readFour(position, first, axis), only(i32x4.eq(outcome, i32x4.splat(GO)), step));
      if (wrapped) {
        target = sub(target, scale(f32x4.floor(f32x4.div(target, all(size))), size));
        // Rounding can land a hair outside, on either side of the seam.
        target = only(f32x4.lt(target, all(size)), f32x4.pmax(target, all(0)));
      } else if (walled) {
        target = clamp(target, all(0), all(size));
      }
      writeFour(heldPosition, first, axis, target);
      writeFour(
        heldVelocity,
        first,
        axis,
        choose(i32x4.eq(outcome, i32x4.splat(STAY)), f32x4.neg(step), step),
      );
    }
  }
  for (let column = 0; column < carriedColumns; column++) {
    memory.copy(
      place(heldCarried, from, column),
      place(nextVelocity, from, DIMENSIONS + column),
      (to - from) << 2,
    );
  }
  memory.copy(place(heldId, from), place(id, from), (to - from) << 2);
  memory.copy(place(heldTag, from), place(tag, from), (to - from) << 2);
}
