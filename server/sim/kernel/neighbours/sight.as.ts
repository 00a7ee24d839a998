// How a group tells which candidates it sees. A loop is compiled once for each kind of sight, so that the
// usual cases test nothing extra. Only a type parameter does that: the optimizer would merge calls with flags.

import { kind, readFour, velocity } from "../columns.as";
import { add, mul, scale, sub } from "../lanes.as";
import { coneCosine, species } from "../settings.as";
import { acrossEdge, coneEdge, first } from "./group.as";

/** Distance alone decides. */
export type Plain = u8;
/** There is a vision cone too. */
export type Coned = u16;
/** There may also be species, or an edge to see across. */
export type Careful = u32;

export function needsCare(): bool {
  return acrossEdge || species > 1;
}

export function hasCone(): bool {
  return coneCosine > -1;
}

/** The offsets along one axis from the group to the candidate at an address. */
export function offsetTo<Sight>(address: usize, from: v128, size: f32): v128 {
  const offset = sub(v128.load32_splat(address), from);
  if (sizeof<Sight>() < sizeof<Careful>() || !acrossEdge) return offset;
  return sub(offset, scale(f32x4.nearest(scale(offset, 1 / size)), size));
}

/** The group's velocity along an axis, for `inSight`. */
export function aheadAlong(axis: i32): v128 {
  return readFour(velocity, first, min(axis, DIMENSIONS - 1));
}

/** The squared distance for those of the group who have this offset in their cone, and 0 for the others. */
export function inSight<Sight>(dx: v128, dy: v128, dz: v128, vx: v128, vy: v128, vz: v128): v128 {
  let distanceSquared = add(mul(dx, dx), mul(dy, dy));
  if (DIMENSIONS === 3) distanceSquared = add(distanceSquared, mul(dz, dz));
  if (sizeof<Sight>() === sizeof<Plain>()) return distanceSquared;
  if (sizeof<Sight>() === sizeof<Careful>() && !hasCone()) return distanceSquared;
  let ahead = add(mul(dx, vx), mul(dy, vy));
  if (DIMENSIONS === 3) ahead = add(ahead, mul(dz, vz));
  return v128.and(f32x4.ge(ahead, mul(coneEdge, f32x4.sqrt(distanceSquared))), distanceSquared);
}

/** Keeps the lanes whose bird is of the same species as the candidate at a byte offset. */
export function ofSameKind<Sight>(at: usize, lanes: v128): v128 {
  if (sizeof<Sight>() < sizeof<Careful>()) return lanes;
  return v128.and(lanes, i32x4.eq(readFour(kind, first), v128.load32_splat(kind + at)));
}

/**
 * Add it to squared distances, and they compare as integers with 0, which is nobody, furthest of all. As a
 * constant, the engine would build it anew in every turn of a loop.
 */
export let rankBias: v128 = i32x4.splat(0);

export function setRankBias(): void {
  rankBias = i32x4.splat(i32.MAX_VALUE);
}

/** A limit of 0 would rank as furthest, so it becomes the least there is, which nothing is under either. */
export function rankOfLimit(limitSquared: v128): v128 {
  return i32x4.add(i32x4.max_s(limitSquared, i32x4.splat(1)), rankBias);
}
