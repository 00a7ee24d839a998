// What lets several threads steer one flock, with the very result that one would get.

import {
  allocate,
  carriedColumns,
  count,
  nextVelocity,
  place,
  position,
  read,
  setNextVelocity,
  stride,
} from "./columns.as";
import { cellDepth, cellHeight, placeRanges, rangesBytes } from "./grid.as";
import { LANES } from "./lanes.as";
import { setRankBias } from "./neighbours/sight.as";
import { vision } from "./settings.as";
import { placeWorkspace, RANGES, workspace } from "./workspace.as";

let sharedNext: usize;

/** `withColumns` is for a thread that works beside others. The spare lines keep two threads' caches apart. */
export function allocateWorkspace(withColumns: bool): usize {
  const columns: usize = withColumns ? stride * (DIMENSIONS + carriedColumns) : 0;
  return (allocate(rangesBytes() + columns + RANGES + 128) + 63) & ~63;
}

export function useWorkspace(start: usize): void {
  setRankBias();
  placeWorkspace(start);
  placeRanges(start + RANGES);
}

function isNear(bird: i32, other: i32, axis: i32, limit: f32): bool {
  return axis >= DIMENSIONS || abs<f32>(read(position, bird, axis) - read(position, other, axis)) <= limit;
}

/**
 * The first bird from `from` on that no group before it could take in, or `to`. A group starts there however
 * the earlier birds were grouped, so a thread that starts there forms the same groups as one that went on.
 */
export function nextBreak(from: i32, to: i32): i32 {
  for (let bird = from; bird < to; bird++) {
    let joins = false;
    for (let other = max(bird - LANES + 1, 0); other < bird && !joins; other++) {
      joins =
        isNear(bird, other, 0, vision) &&
        isNear(bird, other, 1, cellHeight) &&
        isNear(bird, other, 2, cellDepth);
    }
    if (!joins) return bird;
  }
  return to;
}

/** A group writes all four lanes, which could reach into another thread's birds. So each steers into a copy. */
export function beginChunk(): void {
  sharedNext = nextVelocity;
  setNextVelocity(workspace + RANGES + rangesBytes());
}

export function endChunk(from: i32, to: i32): void {
  for (let axis = 0; axis < DIMENSIONS + carriedColumns; axis++) {
    memory.copy(place(sharedNext, from, axis), place(nextVelocity, from, axis), (min(to, count) - from) << 2);
  }
  setNextVelocity(sharedNext);
}
