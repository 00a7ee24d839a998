// What a group of turning birds sees: its nearest birds, and sums of directions.

import { angleOf } from "../../kernel/angles.as";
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
import { add, all, choose, LANES, mul, only, over, positive, squared } from "../../kernel/lanes.as";
import { findCandidates, groupX, groupY, groupZ, skip } from "../../kernel/neighbours/group.as";
import {
  aheadAlong,
  Careful,
  Coned,
  hasCone,
  inSight,
  needsCare,
  offsetTo,
  ofSameKind,
  Plain,
} from "../../kernel/neighbours/sight.as";
import { depth, height, vision, width } from "../../kernel/settings.as";
import { modelSpace } from "../../kernel/workspace.as";

/** Four columns: the cosine and sine of each bird's heading, then of its pitch. */
export let facing: usize;

/** Birds look round in groups, which may be of one, and then turn four at a time, in batches of about this. */
export const BATCH = 128;
const BATCH_BYTES = (BATCH + 2 * LANES) << 2;

// What each bird of a batch saw, one column each.
/** The flockmates' facing, summed column by column. */
export const FACING_SUMS = 0;
/** The cosines and sines of their bearings, and their elevations. */
export const BEARING_SUMS = 4;
export const ELEVATION_SUM = 6;
export const MATES = 7;
export const NEAREST_SQUARED = 8;
/** The byte offset of the nearest bird, in a column. Spare lanes read it too, so it must lie beyond what other passes write. */
export const NEAREST_AT = 9;

export function sighting(column: i32, inBatch: i32): usize {
  return modelSpace + column * BATCH_BYTES + (inBatch << 2);
}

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

function lookLoop<Sight>(inBatch: i32): void {
  const limitSquared = all(vision * vision);
  const vx = aheadAlong(0);
  const vy = aheadAlong(1);
  const vz = aheadAlong(2);
  let found = i32x4.splat(0);
  let closest = limitSquared;
  let closestAt = found;
  const sums = sighting(0, inBatch);
  for (let sum = 0; sum < MATES; sum++) v128.store(sums + sum * BATCH_BYTES, found);
  for (let range = ranges; range < rangesEnd; range += 8) {
    for (let at: usize = load<u32>(range), end: usize = load<u32>(range, 4); at < end; at += skip << 2) {
      const dx = inline.always(offsetTo<Sight>(position + at, groupX, width));
      const dy = inline.always(offsetTo<Sight>(position + stride + at, groupY, height));
      const dz =
        DIMENSIONS === 3 ? inline.always(offsetTo<Sight>(position + 2 * stride + at, groupZ, depth)) : groupZ;
      const distanceSquared = inline.always(inSight<Sight>(dx, dy, dz, vx, vy, vz));
      let seen = only(positive(distanceSquared), f32x4.lt(distanceSquared, limitSquared));
      if (DIMENSIONS === 3 && !v128.any_true(seen)) continue;
      const nearer = only(seen, f32x4.lt(distanceSquared, closest));
      closest = choose(nearer, distanceSquared, closest);
      closestAt = choose(nearer, i32x4.splat(i32(at)), closestAt);

      seen = inline.always(ofSameKind<Sight>(at, seen));
      found = i32x4.sub(found, seen);
      const level = f32x4.sqrt(add(mul(dx, dx), mul(dy, dy)));
      const perLevel = over(all(1), level);
      for (let part = 0; part < 2 * (DIMENSIONS - 1); part += 2) {
        inline.always(tally(sums, FACING_SUMS + part, seen, v128.load32_splat(facing + stride * part + at)));
        inline.always(
          tally(sums, FACING_SUMS + part + 1, seen, v128.load32_splat(facing + stride * (part + 1) + at)),
        );
      }
      inline.always(tally(sums, BEARING_SUMS, seen, mul(dx, perLevel)));
      inline.always(tally(sums, BEARING_SUMS + 1, seen, mul(dy, perLevel)));
      if (DIMENSIONS === 3)
        inline.always(tally(sums, ELEVATION_SUM, seen, inline.always(angleOf(dz, level))));
    }
  }
  v128.store(sighting(MATES, inBatch), f32x4.convert_i32x4_s(found));
  v128.store(
    sighting(NEAREST_SQUARED, inBatch),
    choose(f32x4.lt(closest, limitSquared), closest, all(Infinity)),
  );
  v128.store(sighting(NEAREST_AT, inBatch), closestAt);
}

function tally(sums: usize, column: i32, seen: v128, value: v128): void {
  const sum = sums + column * BATCH_BYTES;
  v128.store(sum, add(v128.load(sum), only(seen, value)));
}

/** Notes what the group sees, at its place in the batch. */
export function look(inBatch: i32): void {
  findCandidates(vision);
  if (needsCare()) lookLoop<Careful>(inBatch);
  else if (hasCone()) lookLoop<Coned>(inBatch);
  else lookLoop<Plain>(inBatch);
}
