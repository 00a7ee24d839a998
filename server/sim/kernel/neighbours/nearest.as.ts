// Finds each bird's few nearest flockmates, however far away they are.

import { count, position, stride } from "../columns.as";
import { cellHeight, endRanges, ranges, rangesEnd, wentRound } from "../grid.as";
import { all, greatest, LANES, oneIfAny, only, squared, sub } from "../lanes.as";
import { separationRadius, species } from "../settings.as";
import { modelSpace } from "../workspace.as";
import {
  acrossEdge,
  EXACT_CANDIDATES,
  findCandidates,
  groupX,
  groupY,
  groupZ,
  skip,
  usedLanes,
} from "./group.as";
import { mateDistanceSquared } from "./mates.as";
import { aheadAlong, Careful, Coned, hasCone, needsCare, Plain, rankBias, rankOfLimit } from "./sight.as";
import { servesSeparation, sumRules } from "./sums.as";

/** The top of the `neighbours` parameter's range, and how many ranks fit in registers. */
const MOST = 64;
const FEW = 8;
// In the model's space: the least ranks so far, ascending; then each candidate's rank, and its byte offset.
const RANKS = MOST * 16;
const OFFSETS = RANKS + EXACT_CANDIDATES * 16;
/** The rank of the largest float, which stands for nobody. */
const NOBODY = i32(0x7f7fffff) + i32.MAX_VALUE;
/** The most by which a search widens. Which crowds are sampled depends on it, so flights do too. */
const GROWTH: f32 = 1.6;
/** About this many candidates for each bird that is wanted usually hold the whole group's. */
const ENOUGH: f32 = 16;

/** Of the last search: the squared distance that each bird's nearest are under. */
export let nearestLimit: v128 = f32x4.splat(0);
/** Whether it also left every bird that is too close. */
let withSeparation: bool;

/** For each mask of four lanes, the byte offsets of those that are set, packed together. */
// biome-ignore format: one mask a line would be no clearer
const PACKED = memory.data<u32>([
  0, 0, 0, 0,  0, 0, 0, 0,   4, 0, 0, 0,   0, 4, 0, 0,   8, 0, 0, 0,   0, 8, 0, 0,   4, 8, 0, 0,   0, 4, 8, 0,
  12, 0, 0, 0, 0, 12, 0, 0,  4, 12, 0, 0,  0, 4, 12, 0,  8, 12, 0, 0,  0, 8, 12, 0,  4, 8, 12, 0,  0, 4, 8, 12,
], 16);

/** From four candidates to one bird of the group, whose coordinates are in the model's space. */
function squaredTo(x: v128, y: v128, z: v128, bird: usize): v128 {
  return squared(
    sub(x, v128.load32_splat(bird)),
    sub(y, v128.load32_splat(bird, 16)),
    DIMENSIONS === 3 ? sub(z, v128.load32_splat(bird, 32)) : z,
  );
}

/** Lists the candidates that are within a distance of any of the group, trying four at a time. */
function listWithin(distance: f32): usize {
  const xs = position;
  const column = stride;
  const space = modelSpace;
  // A little over, so that rounding never loses a bird.
  const limitSquared = all(distance * distance * 1.001);
  v128.store(space, groupX);
  v128.store(space, groupY, 16);
  v128.store(space, groupZ, 32);
  let length: usize = 0;
  for (let range = ranges, last = rangesEnd; range < last; range += 8) {
    for (let at: usize = load<u32>(range), end: usize = load<u32>(range, 4); at < end; at += 16) {
      const x = v128.load(xs + at);
      const y = v128.load(xs + at + column);
      const z = DIMENSIONS === 3 ? v128.load(xs + at + 2 * column) : x;
      const least = f32x4.pmin(
        f32x4.pmin(inline.always(squaredTo(x, y, z, space)), inline.always(squaredTo(x, y, z, space + 4))),
        f32x4.pmin(
          inline.always(squaredTo(x, y, z, space + 8)),
          inline.always(squaredTo(x, y, z, space + 12)),
        ),
      );
      const inRange = (1 << min<i32>(i32(end - at) >> 2, LANES)) - 1;
      const near = i32x4.bitmask(f32x4.le(least, limitSquared)) & inRange;
      v128.store(
        space + (length << 2),
        i32x4.add(v128.load(PACKED + (near << 4)), i32x4.splat(i32(at))),
        OFFSETS,
      );
      length += popcnt(near);
    }
  }
  return length;
}

function listAll(): usize {
  let length: usize = 0;
  for (let range = ranges; range < rangesEnd; range += 8) {
    for (let at: usize = load<u32>(range), end: usize = load<u32>(range, 4); at < end; at += skip << 2) {
      store<u32>(modelSpace + (length++ << 2), at, OFFSETS);
    }
  }
  return length;
}

function rankListed<Sight>(length: usize): void {
  const space = modelSpace;
  const vx = aheadAlong(0);
  const vy = aheadAlong(1);
  const vz = aheadAlong(2);
  const bias = rankBias;
  for (let entry: usize = 0; entry < length; entry++) {
    const at = load<u32>(space + (entry << 2), OFFSETS);
    const distanceSquared = inline.always(mateDistanceSquared<Sight>(at, vx, vy, vz));
    v128.store(space + (entry << 4), i32x4.add(distanceSquared, bias), RANKS);
  }
}

/** An insertion sort without a branch: each rank keeps the lesser, and passes the greater on. */
function sortFew(length: usize): void {
  const space = modelSpace;
  let a = i32x4.splat(NOBODY);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let g = a;
  let h = a;
  for (let at = space, end = space + (length << 4); at < end; at += 16) {
    const entry = v128.load(at, RANKS);
    h = i32x4.min_s(h, i32x4.max_s(g, entry));
    g = i32x4.min_s(g, i32x4.max_s(f, entry));
    f = i32x4.min_s(f, i32x4.max_s(e, entry));
    e = i32x4.min_s(e, i32x4.max_s(d, entry));
    d = i32x4.min_s(d, i32x4.max_s(c, entry));
    c = i32x4.min_s(c, i32x4.max_s(b, entry));
    b = i32x4.min_s(b, i32x4.max_s(a, entry));
    a = i32x4.min_s(a, entry);
  }
  v128.store(space, a);
  v128.store(space, b, 16);
  v128.store(space, c, 32);
  v128.store(space, d, 48);
  v128.store(space, e, 64);
  v128.store(space, f, 80);
  v128.store(space, g, 96);
  v128.store(space, h, 112);
}

function sortMany(length: usize, wanted: i32): void {
  const last = modelSpace + ((wanted - 1) << 4);
  for (let rank = modelSpace; rank <= last; rank += 16) v128.store(rank, i32x4.splat(NOBODY));
  for (let at = modelSpace, end = modelSpace + (length << 4); at < end; at += 16) {
    let entry = v128.load(at, RANKS);
    if (!v128.any_true(i32x4.lt_s(entry, v128.load(last)))) continue;
    for (let rank = modelSpace; rank <= last; rank += 16) {
      const held = v128.load(rank);
      v128.store(rank, i32x4.min_s(held, entry));
      entry = i32x4.max_s(held, entry);
    }
  }
}

/** Leaves in the ranges only the candidates that are within some bird's limit, one to a range. */
function narrow(length: usize, limitSquared: v128): void {
  const limit = rankOfLimit(only(usedLanes, limitSquared));
  const space = modelSpace;
  let out = ranges;
  for (let entry: usize = 0; entry < length; entry++) {
    const at = load<u32>(space + (entry << 2), OFFSETS);
    store<u32>(out, at);
    store<u32>(out, at + 4, 4);
    out += oneIfAny(i32x4.gt_s(limit, v128.load(space + (entry << 4), RANKS))) << 3;
  }
  endRanges(out);
}

/** The next float above each bird's last ranked squared distance, or infinity where too few were listed. */
function limitAmong(length: usize, wanted: i32): v128 {
  if (needsCare()) rankListed<Careful>(length);
  else if (hasCone()) rankListed<Coned>(length);
  else rankListed<Plain>(length);
  if (wanted <= FEW) sortFew(length);
  else sortMany(length, wanted);
  return i32x4.sub(v128.load(modelSpace + ((wanted - 1) << 4)), i32x4.splat(i32.MAX_VALUE - 1));
}

/** Where the nearest probably are, going by how many candidates a radius holds. */
function likelyDistance(radius: f32, candidates: i32, wanted: i32): f32 {
  const root = sqrt<f32>(sqrt<f32>((ENOUGH * f32(wanted)) / f32(candidates)));
  // Near enough to a cube root.
  return min<f32>(max<f32>(radius * root * sqrt<f32>(root), separationRadius), radius);
}

/**
 * Leaves each bird's nearest flockmates in the ranges, one to a range, by widening the search until it holds
 * them. Returns the distance within which the whole group found its own.
 */
export function findNearest(wanted: i32, forSeparation: bool): f32 {
  // One row's height seldom holds them, so that search is skipped unless the next would be sampled.
  let radius = GROWTH * cellHeight;
  let candidates = findCandidates(radius);
  if (skip > 1 || wentRound) {
    radius = cellHeight;
    candidates = findCandidates(radius);
  }
  let listed = likelyDistance(radius, candidates, wanted);
  while (true) {
    // Ranking is the slow part, so the nearer candidates are tried by themselves first.
    const whole = listed > radius || skip > 1 || candidates === count || acrossEdge;
    const length = whole ? listAll() : listWithin(listed);
    const limitSquared = limitAmong(length, wanted);
    const needed = sqrt<f32>(greatest(limitSquared));
    const found = whole
      ? needed <= radius || candidates === count || (skip > 1 && needed < Infinity) || radius === Infinity
      : needed <= listed;
    if (found) {
      // The list leaves out other species, from which birds keep their distance too.
      withSeparation = forSeparation && servesSeparation() && species === 1;
      narrow(length, f32x4.pmax(limitSquared, all(withSeparation ? separationRadius * separationRadius : 0)));
      nearestLimit = limitSquared;
      return needed;
    }
    if (whole) {
      radius = min<f32>(needed, radius * GROWTH);
      candidates = findCandidates(radius);
      listed = radius;
    } else listed = listed < radius ? radius : Infinity;
  }
}

export function sumNearest<Separation>(wanted: i32): f32 {
  const needed = findNearest(wanted, true);
  sumRules<Separation>(nearestLimit, withSeparation);
  return needed;
}
