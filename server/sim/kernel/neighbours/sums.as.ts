// The neighbour loops that the models share.

import { position, stride, velocity } from "../columns.as";
import { lastRadius, ranges, rangesEnd, wentRound } from "../grid.as";
import { add, all, mul, oneIfAny, only, over, sub } from "../lanes.as";
import { depth, height, separationRadius, separationWeight, width } from "../settings.as";
import { AWAY, MEAN_OFFSET, MEAN_VELOCITY, modelSpace, workspace } from "../workspace.as";
import { findCandidates, groupX, groupY, groupZ, skip } from "./group.as";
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
  rankBias,
  rankOfLimit,
} from "./sight.as";

// What a loop sums, as types for the reason that sight.as.ts gives.
type Yes = u16;
type No = u8;
/** Separation as the mean of the directions away from the birds that are too close, or the sum of the offsets. */
export type Directions = u32;
export type Offsets = u16;

/** How many flockmates each bird counted. */
export let mates: v128 = f32x4.splat(0);

export function along(result: usize, axis: i32): v128 {
  return v128.load(workspace + result + (axis << 4));
}

export function keepAlong(result: usize, axis: i32, value: v128): void {
  v128.store(workspace + result + (axis << 4), value);
}

function keep(result: usize, x: v128, y: v128, z: v128, factor: v128): void {
  keepAlong(result, 0, mul(x, factor));
  keepAlong(result, 1, mul(y, factor));
  if (DIMENSIONS === 3) keepAlong(result, 2, mul(z, factor));
}

export function setMates(counted: v128): void {
  mates = counted;
}

/** An entry of the list of close birds: the offsets along each axis, and last the squared distances. */
const ENTRY = (DIMENSIONS + 1) << 4;

/** A root and a division are slow, so they have a loop of their own, over the few birds that need them. */
function averageDirections(end: usize, closeLimit: v128): void {
  const one = all(1);
  const bias = rankBias;
  let close = i32x4.splat(0);
  let x = close;
  let y = close;
  let z = close;
  for (let entry = modelSpace; entry < end; entry += ENTRY) {
    const distanceSquared = v128.load(entry, ENTRY - 16);
    const tooClose = i32x4.gt_s(closeLimit, i32x4.add(distanceSquared, bias));
    const weight = only(tooClose, f32x4.div(one, f32x4.sqrt(distanceSquared)));
    close = i32x4.sub(close, tooClose);
    x = sub(x, mul(weight, v128.load(entry)));
    y = sub(y, mul(weight, v128.load(entry, 16)));
    if (DIMENSIONS === 3) z = sub(z, mul(weight, v128.load(entry, 32)));
  }
  keep(AWAY, x, y, z, over(one, f32x4.convert_i32x4_s(close)));
}

function sumLoop<Sight, Mates, Separation>(mateLimit: v128, closeLimit: v128): void {
  const xs = position;
  const vxs = velocity;
  const column = stride;
  const x = groupX;
  const y = groupY;
  const z = groupZ;
  const aheadX = aheadAlong(0);
  const aheadY = aheadAlong(1);
  const aheadZ = aheadAlong(2);
  const bias = rankBias;
  const step: usize = skip << 2;
  let found = i32x4.splat(0);
  let listed = modelSpace;
  let sumX = found;
  let sumY = found;
  let sumZ = found;
  let sumVx = found;
  let sumVy = found;
  let sumVz = found;
  let awayX = found;
  let awayY = found;
  let awayZ = found;
  for (let range = ranges, last = rangesEnd; range < last; range += 8) {
    for (let at: usize = load<u32>(range), end: usize = load<u32>(range, 4); at < end; at += step) {
      const dx = inline.always(offsetTo<Sight>(xs + at, x, width));
      const dy = inline.always(offsetTo<Sight>(xs + at + column, y, height));
      const dz = DIMENSIONS === 3 ? inline.always(offsetTo<Sight>(xs + at + 2 * column, z, depth)) : z;
      const distanceSquared = inline.always(inSight<Sight>(dx, dy, dz, aheadX, aheadY, aheadZ));
      const rank = i32x4.add(distanceSquared, bias);
      if (sizeof<Mates>() === sizeof<Yes>()) {
        const seen = inline.always(ofSameKind<Sight>(at, i32x4.gt_s(mateLimit, rank)));
        found = i32x4.sub(found, seen);
        sumX = add(sumX, only(seen, dx));
        sumY = add(sumY, only(seen, dy));
        sumVx = add(sumVx, only(seen, v128.load32_splat(vxs + at)));
        sumVy = add(sumVy, only(seen, v128.load32_splat(vxs + at + column)));
        if (DIMENSIONS === 3) {
          sumZ = add(sumZ, only(seen, dz));
          sumVz = add(sumVz, only(seen, v128.load32_splat(vxs + at + 2 * column)));
        }
      }
      if (sizeof<Separation>() === sizeof<Directions>()) {
        v128.store(listed, dx);
        v128.store(listed, dy, 16);
        if (DIMENSIONS === 3) v128.store(listed, dz, 32);
        v128.store(listed, distanceSquared, ENTRY - 16);
        listed += oneIfAny(i32x4.gt_s(closeLimit, rank)) * ENTRY;
      } else if (sizeof<Separation>() === sizeof<Offsets>()) {
        const tooClose = i32x4.gt_s(closeLimit, rank);
        awayX = sub(awayX, only(tooClose, dx));
        awayY = sub(awayY, only(tooClose, dy));
        if (DIMENSIONS === 3) awayZ = sub(awayZ, only(tooClose, dz));
      }
    }
  }
  if (sizeof<Mates>() === sizeof<Yes>()) {
    mates = f32x4.convert_i32x4_s(found);
    const share = over(all(1), mates);
    keep(MEAN_OFFSET, sumX, sumY, sumZ, share);
    keep(MEAN_VELOCITY, sumVx, sumVy, sumVz, share);
  }
  if (sizeof<Separation>() === sizeof<Directions>()) {
    averageDirections(listed, closeLimit);
  } else if (sizeof<Separation>() === sizeof<Offsets>()) keep(AWAY, awayX, awayY, awayZ, all(f32(skip)));
}

function sum<Mates, Separation>(limitSquared: v128): void {
  const mateLimit = rankOfLimit(limitSquared);
  const closeLimit = rankOfLimit(all(separationRadius * separationRadius));
  if (needsCare()) sumLoop<Careful, Mates, Separation>(mateLimit, closeLimit);
  else if (hasCone()) sumLoop<Coned, Mates, Separation>(mateLimit, closeLimit);
  else sumLoop<Plain, Mates, Separation>(mateLimit, closeLimit);
}

/** Averages the candidates already found that are flockmates nearer than each bird's limit. */
export function averageCandidates(limitSquared: v128): void {
  sum<Yes, No>(limitSquared);
}

export function averageMates(radius: f32): void {
  findCandidates(radius);
  averageCandidates(all(radius * radius));
}

/** Points AWAY from the birds that are too close. */
export function sumSeparation<Separation>(): void {
  if (separationWeight === 0) {
    keep(AWAY, all(0), all(0), all(0), all(0));
    return;
  }
  findCandidates(separationRadius);
  sum<No, Separation>(all(0));
}

/** Whether the last search holds every bird that one for separation would find, and in the same order. */
export function servesSeparation(): bool {
  return separationWeight !== 0 && skip === 1 && separationRadius <= lastRadius && !wentRound;
}

/** As `averageCandidates` and then `sumSeparation`, but in one pass over the candidates if that is `shared`. */
export function sumRules<Separation>(limitSquared: v128, shared: bool): void {
  if (shared) {
    sum<Yes, Separation>(limitSquared);
    return;
  }
  averageCandidates(limitSquared);
  sumSeparation<Separation>();
}

export function sumWithin<Separation>(radius: f32): void {
  findCandidates(radius);
  sumRules<Separation>(all(radius * radius), servesSeparation());
}
