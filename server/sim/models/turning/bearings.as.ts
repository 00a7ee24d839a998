// What a group of turning birds sees: its nearest birds, and sums of directions.

import {
  allocateColumns,
  count,
  position,
  readFour,
  stride,
  velocity,
  writeFour,
} from "../../kernel/columns.as";
import { ranges, rangesEnd } from "../../kernel/grid.as";
import {
  careful,
  findCandidates,
  groupX,
  groupY,
  groupZ,
  inCone,
  offsetTo,
  sameKind,
  skip,
  within,
} from "../../kernel/group.as";
import { add, all, choose, LANES, mul, only, over, positive, squared } from "../../kernel/lanes.as";
import { depth, height, vision, width } from "../../kernel/settings.as";
import { setMates } from "../../kernel/sums.as";
import { angleOf } from "./angles.as";

/** Four columns: the cosine and sine of each bird's heading, then of its pitch. */
export let facing: usize;

export let nearestSquared: v128 = f32x4.splat(0);
/** The byte offset of each bird's nearest, in a column. */
export let nearestAt: v128 = f32x4.splat(0);
/** The flockmates' facing, summed column by column; then the cosine and sine of their bearings, and their elevations. */
export const SUMS = memory.data(7 * 16, 16);

export function allocateModel(): void {
  facing = allocateColumns(4);
}

export function survey(): void {
  for (let first = 0; first < count; first += LANES) {
    const vx = readFour(velocity, first, 0);
    const vy = readFour(velocity, first, 1);
    const level = f32x4.sqrt(add(mul(vx, vx), mul(vy, vy)));
    writeFour(facing, first, 0, choose(positive(level), over(vx, level), all(1)));
    writeFour(facing, first, 1, over(vy, level));
    if (DIMENSIONS === 3) {
      const vz = readFour(velocity, first, 2);
      const pace = f32x4.sqrt(squared(vx, vy, vz));
      writeFour(facing, first, 2, choose(positive(pace), over(level, pace), all(1)));
      writeFour(facing, first, 3, over(vz, pace));
    }
  }
}

function tally(sum: i32, seen: v128, value: v128): void {
  v128.store(SUMS + (sum << 4), add(v128.load(SUMS + (sum << 4)), only(seen, value)));
}

function lookLoop(withCare: bool): void {
  const limitSquared = all(vision * vision);
  let found = i32x4.splat(0);
  let closest = limitSquared;
  let closestAt = found;
  for (let sum = 0; sum < 7; sum++) v128.store(SUMS + (sum << 4), found);
  for (let range = ranges; range < rangesEnd; range += 8) {
    for (let at: usize = load<u32>(range), end: usize = load<u32>(range, 4); at < end; at += skip << 2) {
      const dx = inline.always(offsetTo(position + at, groupX, width, withCare));
      const dy = inline.always(offsetTo(position + stride + at, groupY, height, withCare));
      const dz =
        DIMENSIONS === 3
          ? inline.always(offsetTo(position + 2 * stride + at, groupZ, depth, withCare))
          : groupZ;
      const distanceSquared = squared(dx, dy, dz);
      let seen = within(distanceSquared, limitSquared);
      if (DIMENSIONS === 3 && !v128.any_true(seen)) continue;
      if (withCare) seen = only(seen, inline.always(inCone(dx, dy, dz, distanceSquared)));
      const nearer = only(seen, f32x4.lt(distanceSquared, closest));
      closest = choose(nearer, distanceSquared, closest);
      closestAt = choose(nearer, i32x4.splat(i32(at)), closestAt);

      if (withCare) seen = only(seen, sameKind(at));
      found = i32x4.sub(found, seen);
      const level = f32x4.sqrt(DIMENSIONS === 3 ? add(mul(dx, dx), mul(dy, dy)) : distanceSquared);
      const perLevel = over(all(1), level);
      tally(0, seen, v128.load32_splat(facing + at));
      tally(1, seen, v128.load32_splat(facing + stride + at));
      tally(4, seen, mul(dx, perLevel));
      tally(5, seen, mul(dy, perLevel));
      if (DIMENSIONS === 3) {
        tally(2, seen, v128.load32_splat(facing + 2 * stride + at));
        tally(3, seen, v128.load32_splat(facing + 3 * stride + at));
        tally(6, seen, inline.always(angleOf(dz, level)));
      }
    }
  }
  nearestSquared = choose(f32x4.lt(closest, limitSquared), closest, all(Infinity));
  nearestAt = closestAt;
  setMates(f32x4.convert_i32x4_s(found));
}

export function look(): void {
  findCandidates(vision);
  if (careful) inline.always(lookLoop(true));
  else inline.always(lookLoop(false));
}
