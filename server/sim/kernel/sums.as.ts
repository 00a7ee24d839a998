// The neighbour loops that the models share. Each is inlined twice, so the usual case tests nothing extra.

import { position, stride, velocity } from "./columns.as";
import { ranges, rangesEnd } from "./grid.as";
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
} from "./group.as";
import { add, all, mul, only, over, squared, sub } from "./lanes.as";
import { depth, height, separationRadius, separationWeight, width } from "./settings.as";

// Results, as one set of lanes an axis.
export const MEAN_OFFSET = memory.data(48, 16);
export const MEAN_VELOCITY = memory.data(48, 16);
export const AWAY = memory.data(48, 16);
/** How many flockmates each bird counted. */
export let mates: v128 = f32x4.splat(0);

export function along(result: usize, axis: i32): v128 {
  return v128.load(result + (axis << 4));
}

function keep(result: usize, x: v128, y: v128, z: v128, factor: v128): void {
  v128.store(result, mul(x, factor));
  v128.store(result, mul(y, factor), 16);
  if (DIMENSIONS === 3) v128.store(result, mul(z, factor), 32);
}

export function setMates(counted: v128): void {
  mates = counted;
}

function mateLoop(limitSquared: v128, withCare: bool): void {
  const xs = position;
  const ys = xs + stride;
  const zs = ys + stride;
  const vxs = velocity;
  const vys = vxs + stride;
  const vzs = vys + stride;
  const x = groupX;
  const y = groupY;
  const z = groupZ;
  const step: usize = skip << 2;
  let found = i32x4.splat(0);
  let sumX = found;
  let sumY = found;
  let sumZ = found;
  let sumVx = found;
  let sumVy = found;
  let sumVz = found;
  for (let range = ranges; range < rangesEnd; range += 8) {
    for (let at: usize = load<u32>(range), end: usize = load<u32>(range, 4); at < end; at += step) {
      const dx = inline.always(offsetTo(xs + at, x, width, withCare));
      const dy = inline.always(offsetTo(ys + at, y, height, withCare));
      const dz = DIMENSIONS === 3 ? inline.always(offsetTo(zs + at, z, depth, withCare)) : z;
      const distanceSquared = squared(dx, dy, dz);
      let seen = within(distanceSquared, limitSquared);
      if (withCare) seen = only(only(seen, sameKind(at)), inline.always(inCone(dx, dy, dz, distanceSquared)));
      found = i32x4.sub(found, seen);
      sumX = add(sumX, only(seen, dx));
      sumY = add(sumY, only(seen, dy));
      sumVx = add(sumVx, only(seen, v128.load32_splat(vxs + at)));
      sumVy = add(sumVy, only(seen, v128.load32_splat(vys + at)));
      if (DIMENSIONS === 3) {
        sumZ = add(sumZ, only(seen, dz));
        sumVz = add(sumVz, only(seen, v128.load32_splat(vzs + at)));
      }
    }
  }
  mates = f32x4.convert_i32x4_s(found);
  const share = over(all(1), mates);
  keep(MEAN_OFFSET, sumX, sumY, sumZ, share);
  keep(MEAN_VELOCITY, sumVx, sumVy, sumVz, share);
}

/** Averages the candidates already found that are flockmates nearer than each bird's limit. */
export function averageCandidates(limitSquared: v128): void {
  if (careful) inline.always(mateLoop(limitSquared, true));
  else inline.always(mateLoop(limitSquared, false));
}

export function averageMates(radius: f32): void {
  findCandidates(radius);
  averageCandidates(all(radius * radius));
}

function separationLoop(meanOfDirections: bool, withCare: bool): void {
  const xs = position;
  const ys = xs + stride;
  const zs = ys + stride;
  const x = groupX;
  const y = groupY;
  const z = groupZ;
  const limitSquared = all(separationRadius * separationRadius);
  const one = all(1);
  const step: usize = skip << 2;
  let found = i32x4.splat(0);
  let sumX = found;
  let sumY = found;
  let sumZ = found;
  for (let range = ranges; range < rangesEnd; range += 8) {
    for (let at: usize = load<u32>(range), end: usize = load<u32>(range, 4); at < end; at += step) {
      const dx = inline.always(offsetTo(xs + at, x, width, withCare));
      const dy = inline.always(offsetTo(ys + at, y, height, withCare));
      const dz = DIMENSIONS === 3 ? inline.always(offsetTo(zs + at, z, depth, withCare)) : z;
      const distanceSquared = squared(dx, dy, dz);
      let seen = within(distanceSquared, limitSquared);
      if (withCare) seen = only(seen, inline.always(inCone(dx, dy, dz, distanceSquared)));
      const weight = only(seen, meanOfDirections ? f32x4.div(one, f32x4.sqrt(distanceSquared)) : one);
      found = i32x4.sub(found, seen);
      sumX = sub(sumX, mul(weight, dx));
      sumY = sub(sumY, mul(weight, dy));
      if (DIMENSIONS === 3) sumZ = sub(sumZ, mul(weight, dz));
    }
  }
  keep(AWAY, sumX, sumY, sumZ, meanOfDirections ? over(one, f32x4.convert_i32x4_s(found)) : all(f32(skip)));
}

/** Points AWAY from the birds too close: the mean of the directions, or else the sum of the offsets. */
export function sumSeparation(meanOfDirections: bool): void {
  if (separationWeight === 0) {
    keep(AWAY, all(0), all(0), all(0), all(0));
    return;
  }
  findCandidates(separationRadius);
  if (careful) inline.always(separationLoop(meanOfDirections, true));
  else inline.always(separationLoop(meanOfDirections, false));
}
