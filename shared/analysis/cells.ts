import { clamp } from "../maths.ts";
import type { Stage } from "../protocol/stage.ts";
import { gatherPoints, type Points, type Positions } from "./points.ts";
import { Scratch } from "./scratch.ts";

/** Birds within vision are at most this many cells apart on each axis. */
export const REACH = 2;
/** Further out than this, float32 cannot tell one cell from the next. */
const FURTHEST_CELL = 2 ** 24;
/** A cell's row is `y + z * ROWS_PER_LAYER`. */
export const ROWS_PER_LAYER = 4 * FURTHEST_CELL;
const DIGIT_BITS = 11;

/**
 * Points sorted into cells so small that all in one cell are within vision of each other. Only occupied
 * cells exist, in order of row and then column, so the size of the world costs nothing.
 */
export class Cells {
  readonly points: Points;
  readonly side: number;
  /** Cell c holds the points `order[starts[c]]` up to `order[starts[c + 1]]`. */
  readonly order: Int32Array;
  readonly starts: Int32Array;
  /** These two end with a cell beyond all others, which stops any scan. */
  readonly rows: Float64Array;
  readonly columns: Int32Array;
  readonly count: number;

  constructor(
    birds: Positions,
    readonly stage: Stage,
    readonly scratch = new Scratch(),
  ) {
    this.points = gatherPoints(birds, stage, scratch);
    const deep = stage.world.depth !== undefined;
    this.side = (0.999999 * stage.vision) / Math.sqrt(deep ? 3 : 2);
    const total = this.points.ids.length;
    const [x, y, z] = (deep ? [0, 1, 2] : [0, 1]).map((axis) => this.coordinates(axis));
    const identity = scratch.ints(total);
    for (let point = 0; point < total; point++) identity[point] = point;
    this.order = (deep ? [x, y, z] : [x, y]).reduce((order, keys) => sortBy(order, keys, scratch), identity);
    this.starts = scratch.ints(total + 1);
    this.rows = scratch.doubles(total + 1);
    this.columns = scratch.ints(total + 1);
    this.count = this.listCells(x, y, z);
  }

  /** The cell coordinate of a position on any axis; always positive. */
  coordinate(position: number): number {
    const cell = position / this.side + FURTHEST_CELL;
    return clamp(cell, 0, 2 * FURTHEST_CELL) | 0;
  }

  /** The first cell that is not before the given place. */
  seek(row: number, column: number): number {
    const { rows, columns } = this;
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (rows[middle] < row || (rows[middle] === row && columns[middle] < column)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private coordinates(axis: number): Int32Array {
    const { ids, xyz } = this.points;
    const coordinates = this.scratch.ints(ids.length);
    for (let point = 0; point < ids.length; point++)
      coordinates[point] = this.coordinate(xyz[3 * point + axis]);
    return coordinates;
  }

  private listCells(x: Int32Array, y: Int32Array, z: Int32Array | undefined): number {
    const { order, starts, rows, columns } = this;
    let count = 0;
    for (let at = 0; at < order.length; at++) {
      const point = order[at];
      const row = y[point] + (z ? z[point] : FURTHEST_CELL) * ROWS_PER_LAYER;
      if (count > 0 && x[point] === columns[count - 1] && row === rows[count - 1]) continue;
      starts[count] = at;
      rows[count] = row;
      columns[count++] = x[point];
    }
    starts[count] = order.length;
    rows[count] = Infinity;
    return count;
  }
}

/** A stable radix sort, with only as many passes as the spread of the keys needs. */
export function sortBy(order: Int32Array, keys: Int32Array, scratch: Scratch): Int32Array {
  let least = 2 * FURTHEST_CELL;
  let most = 0;
  for (let point = 0; point < keys.length; point++) {
    if (keys[point] < least) least = keys[point];
    if (keys[point] > most) most = keys[point];
  }
  const mask = (1 << DIGIT_BITS) - 1;
  let sorted = order;
  for (let shift = 0; (most - least) >> shift > 0; shift += DIGIT_BITS) {
    const from = sorted;
    sorted = scratch.ints(from.length);
    const next = scratch.ints(mask + 2);
    for (let point = 0; point < keys.length; point++) next[(((keys[point] - least) >> shift) & mask) + 1]++;
    for (let digit = 1; digit <= mask; digit++) next[digit] += next[digit - 1];
    for (let at = 0; at < from.length; at++)
      sorted[next[((keys[from[at]] - least) >> shift) & mask]++] = from[at];
  }
  return sorted;
}
