// Pushes that come from neither a rule, an obstacle nor an avatar.

import { addPush, count, id, place, position, push, read, readFour, stride, velocity } from "./columns.as";
import { all, LANES, only, squared, TINY } from "./lanes.as";
import { scramble, shortest, sizeAlong, speed } from "./settings.as";

/** Both as shares of the top speed. */
const NUDGE: f32 = 0.1;
const WAYPOINT_PULL: f32 = 0.02;

/** Pushes a bird in a seeded direction along the ground, for when geometry offers none. */
export function nudge(bird: i32): void {
  const angle = f32(scramble(load<u32>(place(id, bird))) >> 8) * ((2 * Mathf.PI) / f32(1 << 24));
  addPush(bird, 0, Mathf.cos(angle) * NUDGE * speed);
  addPush(bird, 1, Mathf.sin(angle) * NUDGE * speed);
}

function matchesNext(first: i32, axis: i32): v128 {
  return f32x4.eq(readFour(position, first, axis), readFour(position, first + 1, axis));
}

/**
 * Starts the tick's pushes with a nudge for birds that no rule could move: those at rest, and those on the
 * very same spot, which a stable sort soon makes adjacent.
 */
export function startPushes(atRestToo: bool): void {
  memory.fill(push, 0, stride * DIMENSIONS);
  for (let first = 0; first < count; first += LANES) {
    let stuck = only(matchesNext(first, 0), matchesNext(first, 1));
    if (DIMENSIONS === 3) stuck = only(stuck, matchesNext(first, 2));
    for (let lanes = i32x4.bitmask(stuck); lanes !== 0; lanes &= lanes - 1) {
      if (first + ctz(lanes) + 1 < count) nudge(first + ctz(lanes));
    }
    if (!atRestToo) continue;
    const vz = DIMENSIONS === 3 ? readFour(velocity, first, 2) : all(0);
    const still = f32x4.eq(squared(readFour(velocity, first, 0), readFour(velocity, first, 1), vz), all(0));
    for (let lanes = i32x4.bitmask(still); lanes !== 0; lanes &= lanes - 1) {
      if (first + ctz(lanes) < count) nudge(first + ctz(lanes));
    }
  }
}

/** A bird's offset from a coordinate. */
export function offsetFrom(bird: i32, axis: i32, origin: f32): f32 {
  return axis < DIMENSIONS ? shortest(read(position, bird, axis) - origin, sizeAlong(axis)) : 0;
}

export function pushAlong(bird: i32, dx: f32, dy: f32, dz: f32, factor: f32): void {
  addPush(bird, 0, dx * factor);
  addPush(bird, 1, dy * factor);
  if (DIMENSIONS === 3) addPush(bird, 2, dz * factor);
}

export function drawTowards(x: f32, y: f32, z: f32, strength: f32): void {
  for (let bird = 0; bird < count; bird++) {
    const dx = offsetFrom(bird, 0, x);
    const dy = offsetFrom(bird, 1, y);
    const dz = offsetFrom(bird, 2, z);
    const distance = sqrt<f32>(dx * dx + dy * dy + dz * dz);
    pushAlong(bird, dx, dy, dz, (-strength * WAYPOINT_PULL * speed) / (distance + TINY));
  }
}
