// The spatial hash. Cells run along x within a row, so any stretch of a row is one range of birds.
//
// Cell coordinates repeat with a power-of-two period on each axis. That one rule serves wrapped edges, birds
// outside the world, and worlds too vast for a cell each: birds that share a cell by accident are merely
// candidates that the distance test turns down.

import {
  allocate,
  count,
  heldId,
  heldPosition,
  heldTag,
  heldVelocity,
  id,
  kind,
  lastTag,
  place,
  position,
  readFour,
  scratch,
  stride,
  velocity,
  writeFour,
} from "./columns.as";
import { LANES, scale } from "./lanes.as";
import { species } from "./settings.as";

export let cellWidth: f32;
export let cellHeight: f32;
export let cellDepth: f32;
export let columns: i32;
export let rows: i32;
export let layers: i32;

/** For each cell, the byte offset of its first bird in a column; one more entry closes the last cell. */
let starts: usize;
/** The result of a search: pairs of byte offsets into a column, from `ranges` up to `rangesEnd`. */
export let ranges: usize;
export let rangesEnd: usize;

/** Searches reach this much further than asked, so that rounding never loses a bird. */
const SLACK: f32 = 1.001;

export function allocateGrid(): void {
  starts = allocate((columns * rows * layers + 2 * LANES) << 2);
  ranges = allocate(rows * layers * 16);
}

function cellsAlong(first: i32, axis: i32, size: f32, period: i32): v128 {
  const cell = i32x4.trunc_sat_f32x4_s(f32x4.floor(scale(readFour(heldPosition, first, axis), 1 / size)));
  return v128.and(cell, i32x4.splat(period - 1));
}

function scatter(from: usize, to: usize): void {
  const targets = scratch;
  for (let at: usize = 0, end: usize = count << 2; at < end; at += 4) {
    store<u32>(to + load<u32>(targets + at), load<u32>(from + at));
  }
}

/** A stable counting sort of the held birds into the working columns. */
export function sort(): void {
  const table = starts;
  const keys = scratch;
  const end: usize = count << 2;
  const tableBytes: usize = (columns * rows * layers + 1) << 2;
  for (let first = 0; first < count; first += LANES) {
    let row = cellsAlong(first, 1, cellHeight, rows);
    if (DIMENSIONS === 3) row = v128.or(row, i32x4.shl(cellsAlong(first, 2, cellDepth, layers), ctz(rows)));
    const cell = v128.or(i32x4.shl(row, ctz(columns)), cellsAlong(first, 0, cellWidth, columns));
    writeFour(keys, first, 0, i32x4.shl(cell, 2));
  }

  memory.fill(table, 0, tableBytes + 16);
  for (let at: usize = 0; at < end; at += 4) {
    const entry = table + load<u32>(keys + at);
    store<u32>(entry, load<u32>(entry) + 4);
  }
  const none = i32x4.splat(0);
  let before = none;
  for (let at: usize = 0; at < tableBytes; at += 16) {
    let sums = v128.load(table + at);
    sums = i32x4.add(sums, i32x4.shuffle(none, sums, 3, 4, 5, 6));
    sums = i32x4.add(i32x4.add(sums, i32x4.shuffle(none, sums, 2, 3, 4, 5)), before);
    v128.store(table + at, sums);
    before = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
  }
  // Filling each cell from its end leaves the table pointing at the starts.
  for (let at = end; at > 0; at -= 4) {
    const entry = table + load<u32>(keys + at - 4);
    const target = load<u32>(entry) - 4;
    store<u32>(entry, target);
    store<u32>(keys + at - 4, target);
  }

  for (let axis = 0; axis < DIMENSIONS; axis++) {
    scatter(heldPosition + stride * axis, position + stride * axis);
    scatter(heldVelocity + stride * axis, velocity + stride * axis);
  }
  scatter(heldId, id);
  scatter(heldTag, lastTag);
  if (species > 1) {
    for (let bird = 0; bird < count; bird++)
      store<u32>(place(kind, bird), load<u32>(place(id, bird)) % species);
  }
}

function cellAt(coordinate: f32, perUnit: f32): i32 {
  return i32(floor<f32>(coordinate * perUnit));
}

/** How many cells from `first` to `last`, visiting none twice. */
function cellsSpanned(first: i32, last: i32, period: i32): i32 {
  return i32(min<u32>(last - first, period - 1)) + 1;
}

/** The square of the gap between a slab of cells and an interval. */
function gapSquared(cell: i32, size: f32, low: f32, high: f32): f32 {
  const gap = abs<f32>((f32(cell) + 0.5) * size - (low + high) * 0.5) - (size * 1.02 + high - low) * 0.5;
  return (gap + abs<f32>(gap)) * gap * 0.5;
}

/** Finds the ranges that hold every bird within `radius` of a box, and returns how many birds they hold. */
export function search(x0: f32, x1: f32, y0: f32, y1: f32, z0: f32, z1: f32, radius: f32): i32 {
  const reach = radius * SLACK;
  const perX: f32 = 1 / cellWidth;
  const perY: f32 = 1 / cellHeight;
  const firstRow = cellAt(y0 - reach, perY);
  const rowCount = cellsSpanned(firstRow, cellAt(y1 + reach, perY), rows);
  const firstLayer = DIMENSIONS === 3 ? cellAt(z0 - reach, 1 / cellDepth) : 0;
  const layerCount =
    DIMENSIONS === 3 ? cellsSpanned(firstLayer, cellAt(z1 + reach, 1 / cellDepth), layers) : 1;
  const period = columns;
  let out = ranges;
  let bytes: u32 = 0;
  for (let l = 0; l < layerCount; l++) {
    const layer = firstLayer + l;
    // A search that spans the whole period meets each slab at more than one distance.
    const layerGap: f32 = DIMENSIONS === 3 && layerCount < layers ? gapSquared(layer, cellDepth, z0, z1) : 0;
    for (let r = 0; r < rowCount; r++) {
      const row = firstRow + r;
      const left = reach * reach - layerGap - (rowCount < rows ? gapSquared(row, cellHeight, y0, y1) : 0);
      if (left < 0) continue;
      const half = sqrt<f32>(left);
      const first = cellAt(x0 - half, perX);
      const from = first & (period - 1);
      let to = from + cellsSpanned(first, cellAt(x1 + half, perX), period);
      const line = starts + ((((layer & (layers - 1)) * rows + (row & (rows - 1))) * period) << 2);
      if (to > period) {
        store<u32>(out, load<u32>(line));
        store<u32>(out, load<u32>(line + ((to - period) << 2)), 4);
        bytes += load<u32>(out, 4) - load<u32>(out);
        out += 8;
        to = period;
      }
      const start = load<u32>(line + (from << 2));
      const end = load<u32>(line + (to << 2));
      store<u32>(out, start);
      store<u32>(out, end, 4);
      bytes += end - start;
      out += usize(end > start) << 3;
    }
  }
  rangesEnd = out;
  return bytes >> 2;
}

/** Searches a vertical pillar. */
export function searchAround(x: f32, y: f32, radius: f32): void {
  search(x, x, y, y, 0, cellDepth * f32(layers), radius);
}

export function searchEverywhere(): void {
  store<u32>(ranges, 0);
  store<u32>(ranges, count << 2, 4);
  rangesEnd = ranges + 8;
}

export function firstIn(range: usize): i32 {
  return load<u32>(range) >> 2;
}

export function endOf(range: usize): i32 {
  return load<u32>(range, 4) >> 2;
}
