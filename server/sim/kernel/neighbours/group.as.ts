// Rules work on a group: up to four birds that are next to each other in the sort and in space, one a lane.
// They share one search, and each candidate is loaded once for all four.

import { count, position, readFour, velocity } from "../columns.as";
import { cellDepth, cellHeight, ranges, rangesEnd, search, searchEverywhere } from "../grid.as";
import { all, choose, greatest, LANES, least, only, scale, squared, sub } from "../lanes.as";
import { coneCosine, depth, height, scramble, vision, width, wrapped } from "../settings.as";

/** Up to this many candidates, sums are exact. */
export const EXACT_CANDIDATES = 512;
/** Beyond that, about this many stand for the rest. */
const SAMPLE_SIZE = 128;

export let first: i32;
export let groupX: v128 = f32x4.splat(0);
export let groupY: v128 = f32x4.splat(0);
export let groupZ: v128 = f32x4.splat(0);
/** Visit every `skip`-th candidate of the ranges. */
export let skip: i32;
/** Whether a candidate may be nearer the other way round the world. */
export let acrossEdge: bool;
export let usedLanes: v128 = f32x4.splat(0);
/** An offset is in the cone if its product with the velocity is at least this times its length. */
export let coneEdge: v128 = f32x4.splat(0);

let x0: f32;
let x1: f32;
let y0: f32;
let y1: f32;
let z0: f32;
let z1: f32;

function leading(lanes: v128): v128 {
  return f32x4.shuffle(lanes, lanes, 0, 0, 0, 0);
}

function nearLeading(lanes: v128, limit: f32): v128 {
  return f32x4.le(f32x4.abs(sub(lanes, leading(lanes))), all(limit));
}

/** Forms the group that starts at a bird and ends before `end`, and returns its size. */
export function takeGroup(bird: i32, end: i32): i32 {
  const x = readFour(position, bird, 0);
  const y = readFour(position, bird, 1);
  const z = DIMENSIONS === 3 ? readFour(position, bird, 2) : all(0);
  let near = only(nearLeading(x, vision), nearLeading(y, cellHeight));
  if (DIMENSIONS === 3) near = only(near, nearLeading(z, cellDepth));
  const size = min(min(ctz(~(i32x4.bitmask(near) | 1)), LANES), end - bird);
  // Spare lanes repeat the first bird. The next group overwrites what they yield.
  const used = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(size));
  first = bird;
  usedLanes = used;
  groupX = choose(used, x, leading(x));
  groupY = choose(used, y, leading(y));
  x0 = least(groupX);
  x1 = greatest(groupX);
  y0 = least(groupY);
  y1 = greatest(groupY);
  if (DIMENSIONS === 3) {
    groupZ = choose(used, z, leading(z));
    z0 = least(groupZ);
    z1 = greatest(groupZ);
  }
  if (coneCosine > -1) coneEdge = scale(lengthOf(velocity), coneCosine);
  return size;
}

/** For work that needs no search, and so can take any four birds in a row. */
export function takeFour(bird: i32): void {
  first = bird;
}

/** The length of each of the group's vectors in a vector column. */
export function lengthOf(vector: usize): v128 {
  const z = DIMENSIONS === 3 ? readFour(vector, first, 2) : all(0);
  return f32x4.sqrt(squared(readFour(vector, first, 0), readFour(vector, first, 1), z));
}

/** Takes every n-th candidate from a random start, which favours no direction. */
function thin(candidates: i32): void {
  skip = candidates > EXACT_CANDIDATES ? candidates / SAMPLE_SIZE : 1;
  if (skip === 1) return;
  const step: u32 = skip << 2;
  let ahead = (scramble(first) % skip) << 2;
  for (let range = ranges; range < rangesEnd; range += 8) {
    const bytes = load<u32>(range, 4) - load<u32>(range);
    store<u32>(range, load<u32>(range) + ahead);
    ahead = (ahead + step - (bytes % step)) % step;
  }
}

/** Finds the group's candidates within a radius, and returns how many there were before any sampling. */
export function findCandidates(radius: f32): i32 {
  const candidates = search(x0, x1, y0, y1, z0, z1, radius);
  acrossEdge =
    wrapped &&
    (candidates === count ||
      x0 < radius ||
      x1 + radius > width ||
      y0 < radius ||
      y1 + radius > height ||
      (DIMENSIONS === 3 && (z0 < radius || z1 + radius > depth)));
  thin(candidates);
  return candidates;
}

export function findEveryone(): void {
  searchEverywhere();
  acrossEdge = wrapped;
  thin(count);
}
