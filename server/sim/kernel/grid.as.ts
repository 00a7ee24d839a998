// The spatial hash. Cells run along x within a row, so any stretch of a row is one range of birds.
//
// Cell coordinates repeat with a power-of-two period on each axis. That one rule serves wrapped edges, birds
// outside the world, and worlds too vast for a cell each: birds that share a cell by accident are merely
// candidates that the distance test turns down.

import { allocate, count } from "./columns.as";
import { add, all, LANES, mul, scale, sub } from "./lanes.as";

export let cellWidth: f32;
export let cellHeight: f32;
export let cellDepth: f32;
export let columns: i32;
export let rows: i32;
export let layers: i32;

/** For each cell, the byte offset of its first bird in a column; one more entry closes the last cell. */
export let starts: usize;
/** The result of a search: pairs of byte offsets into a column, from `ranges` up to `rangesEnd`. */
export let ranges: usize;
export let rangesEnd: usize;
export let lastRadius: f32;
/** Whether the last search spanned every row or layer, which makes their order depend on where it began. */
export let wentRound: bool;

/** Searches reach this much further than asked, so that rounding never loses a bird. */
const SLACK: f32 = 1.001;

/** There is room for at least this many ranges, so that a search's candidates can be listed one by one. */
const LEAST_RANGES = 512;

let foundBytes: u32;
let perX: f32;
let perY: f32;
let perZ: f32;

export function allocateGrid(): void {
  starts = allocate((columns * rows * layers + 2 * LANES) << 2);
}

export function rangesBytes(): usize {
  return (max(2 * rows * layers, LEAST_RANGES) + 2 * LANES) << 3;
}

export function placeRanges(start: usize): void {
  ranges = start;
  sizeCells(cellWidth, cellHeight, cellDepth);
}

/** Before a sort. The table stays as it is, and its period covers more or less of the world. */
export function sizeCells(width: f32, height: f32, depth: f32): void {
  cellWidth = width;
  cellHeight = height;
  cellDepth = depth;
  perX = 1 / cellWidth;
  perY = 1 / cellHeight;
  perZ = 1 / cellDepth;
}

export function endRanges(end: usize): void {
  rangesEnd = end;
}

function cellAt(coordinate: f32, perUnit: f32): i32 {
  return i32(floor<f32>(coordinate * perUnit));
}

/** How many cells from `first` to `last`, visiting none twice. */
function cellsSpanned(first: i32, last: i32, period: i32): i32 {
  return i32(min<u32>(last - first, period - 1)) + 1;
}

/** The squares of the gaps between four slabs of cells and an interval. */
function gapsSquared(cells: v128, size: f32, low: f32, high: f32): v128 {
  const middles = scale(add(f32x4.convert_i32x4_s(cells), all(0.5)), size);
  const gaps = sub(f32x4.abs(sub(middles, all((low + high) * 0.5))), all((size * 1.02 + high - low) * 0.5));
  return scale(mul(add(gaps, f32x4.abs(gaps)), gaps), 0.5);
}

function columnsAt(x: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.floor(scale(x, perX)));
}

/** Adds the birds from one entry of the table up to another, if there are any. Returns the next free place. */
function addRange(out: usize, from: usize, to: usize): usize {
  const start = load<u32>(from);
  const end = load<u32>(to);
  store<u32>(out, start);
  store<u32>(out, end, 4);
  foundBytes += end - start;
  return out + (usize(end > start) << 3);
}

/** Adds a stretch of a row that may run past the row's end, and so go on at its start. */
function addWrapping(out: usize, line: usize, from: i32, to: i32): usize {
  if (to > columns) out = addRange(out, line, line + ((to - columns) << 2));
  return addRange(out, line + (from << 2), line + (min(to, columns) << 2));
}

/** Finds the ranges that hold every bird within `radius` of a box, and returns how many birds they hold. */
export function search(x0: f32, x1: f32, y0: f32, y1: f32, z0: f32, z1: f32, radius: f32): i32 {
  const reach = radius * SLACK;
  const firstRow = cellAt(y0 - reach, perY);
  const rowCount = cellsSpanned(firstRow, cellAt(y1 + reach, perY), rows);
  const firstLayer = DIMENSIONS === 3 ? cellAt(z0 - reach, perZ) : 0;
  const layerCount = DIMENSIONS === 3 ? cellsSpanned(firstLayer, cellAt(z1 + reach, perZ), layers) : 1;
  const lastColumn = i32x4.splat(columns - 1);
  let out = ranges;
  foundBytes = 0;
  for (let l = 0; l < layerCount; l++) {
    const layer = firstLayer + l;
    let reachSquared = all(reach * reach);
    // A search that spans the whole period meets each slab at more than one distance.
    if (DIMENSIONS === 3 && layerCount < layers) {
      reachSquared = sub(reachSquared, inline.always(gapsSquared(i32x4.splat(layer), cellDepth, z0, z1)));
    }
    for (let r = 0; r < rowCount; r += LANES) {
      const nth = i32x4.add(i32x4.splat(r), i32x4(0, 1, 2, 3));
      const row = i32x4.add(nth, i32x4.splat(firstRow));
      const left =
        rowCount < rows
          ? sub(reachSquared, inline.always(gapsSquared(row, cellHeight, y0, y1)))
          : reachSquared;
      const half = f32x4.sqrt(f32x4.abs(left));
      const first = inline.always(columnsAt(sub(all(x0), half)));
      const last = inline.always(columnsAt(add(all(x1), half)));
      const spanned = i32x4.add(i32x4.min_u(i32x4.sub(last, first), lastColumn), i32x4.splat(1));
      const reached = v128.and(f32x4.ge(left, all(0)), i32x4.lt_s(nth, i32x4.splat(rowCount)));
      const from = v128.and(first, lastColumn);
      const to = i32x4.add(from, v128.and(reached, spanned));
      const slab = i32x4.add(
        v128.and(row, i32x4.splat(rows - 1)),
        i32x4.splat((layer & (layers - 1)) * rows),
      );
      const line = i32x4.add(i32x4.shl(slab, ctz(columns) + 2), i32x4.splat(i32(starts)));
      if (v128.any_true(i32x4.gt_s(to, i32x4.splat(columns)))) {
        out = inline.always(
          addWrapping(
            out,
            i32x4.extract_lane(line, 0),
            i32x4.extract_lane(from, 0),
            i32x4.extract_lane(to, 0),
          ),
        );
        out = inline.always(
          addWrapping(
            out,
            i32x4.extract_lane(line, 1),
            i32x4.extract_lane(from, 1),
            i32x4.extract_lane(to, 1),
          ),
        );
        out = inline.always(
          addWrapping(
            out,
            i32x4.extract_lane(line, 2),
            i32x4.extract_lane(from, 2),
            i32x4.extract_lane(to, 2),
          ),
        );
        out = inline.always(
          addWrapping(
            out,
            i32x4.extract_lane(line, 3),
            i32x4.extract_lane(from, 3),
            i32x4.extract_lane(to, 3),
          ),
        );
        continue;
      }
      const low = i32x4.add(line, i32x4.shl(from, 2));
      const high = i32x4.add(line, i32x4.shl(to, 2));
      out = inline.always(addRange(out, i32x4.extract_lane(low, 0), i32x4.extract_lane(high, 0)));
      out = inline.always(addRange(out, i32x4.extract_lane(low, 1), i32x4.extract_lane(high, 1)));
      out = inline.always(addRange(out, i32x4.extract_lane(low, 2), i32x4.extract_lane(high, 2)));
      out = inline.always(addRange(out, i32x4.extract_lane(low, 3), i32x4.extract_lane(high, 3)));
    }
  }
  rangesEnd = out;
  lastRadius = radius;
  wentRound = rowCount === rows || (DIMENSIONS === 3 && layerCount === layers);
  return foundBytes >> 2;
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
