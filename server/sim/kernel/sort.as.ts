// A stable counting sort of the held birds into the working columns, cell by cell.

import {
  carried,
  carriedColumns,
  count,
  heldCarried,
  heldId,
  heldPosition,
  heldTag,
  heldVelocity,
  id,
  kind,
  lastTag,
  position,
  readFour,
  scratch,
  stride,
  velocity,
  writeFour,
} from "./columns.as";
import { cellDepth, cellHeight, cellWidth, columns, layers, rows, starts } from "./grid.as";
import { LANES, scale } from "./lanes.as";
import { species } from "./settings.as";

function cellsAlong(first: i32, axis: i32, size: f32, period: i32): v128 {
  const cell = i32x4.trunc_sat_f32x4_s(f32x4.floor(scale(readFour(heldPosition, first, axis), 1 / size)));
  return v128.and(cell, i32x4.splat(period - 1));
}

/** Fills the grid's table, and leaves in the scratch column the byte offset at which each bird belongs. */
export function rankBirds(): void {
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
    sums = i32x4.add(sums, i32x4.shuffle(none, sums, 2, 3, 4, 5));
    v128.store(table + at, i32x4.add(sums, before));
    before = i32x4.add(before, i32x4.shuffle(sums, sums, 3, 3, 3, 3));
  }
  // Filling each cell from its end leaves the table pointing at the starts.
  for (let at = end; at > 0; at -= 4) {
    const entry = table + load<u32>(keys + at - 4);
    const target = load<u32>(entry) - 4;
    store<u32>(entry, target);
    store<u32>(keys + at - 4, target);
  }
}

function scatter(from: i32, to: i32, source: usize, target: usize, other: usize, otherTarget: usize): void {
  const offsets = scratch;
  for (let at: usize = from << 2, end: usize = to << 2; at < end; at += 4) {
    const offset = load<u32>(offsets + at);
    store<u32>(target + offset, load<u32>(source + at));
    store<u32>(otherTarget + offset, load<u32>(other + at));
  }
}

/** Copies some of the held birds to where `rankBirds` has put them. */
export function placeBirds(from: i32, to: i32): void {
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const shift = stride * axis;
    scatter(from, to, heldPosition + shift, position + shift, heldVelocity + shift, velocity + shift);
  }
  for (let column = 0; column < carriedColumns; column += 2) {
    const shift = stride * column;
    const next = stride * min(column + 1, carriedColumns - 1);
    scatter(from, to, heldCarried + shift, carried + shift, heldCarried + next, carried + next);
  }
  scatter(from, to, heldId, id, heldTag, lastTag);
  for (let at: usize = from << 2; at < usize(to << 2) && species > 1; at += 4) {
    store<u32>(kind + load<u32>(scratch + at), load<u32>(heldId + at) % species);
  }
}
