import { type Cells, ROWS_PER_LAYER } from "./cells.ts";
import { periodsOf } from "./points.ts";

/** What a binary search for a cell costs, counted in distances. */
const SEEK_WORK = 16;

/** Finds the exact distance from a bird to its nearest neighbour, however far that is. */
export class NearestSearch {
  /** The effort so far, counted in distances, for callers that must keep to a budget. */
  work = 0;
  private readonly periods: number[];

  constructor(private readonly cells: Cells) {
    this.periods = periodsOf(cells.stage);
  }

  /** There must be another bird. */
  distanceFrom(point: number): number {
    const { ids, xyz } = this.cells.points;
    const place = [xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2]];
    let radius = this.cells.side / 4;
    for (;;) {
      let nearest = Infinity;
      for (const image of this.images(place, radius)) {
        nearest = Math.min(nearest, this.nearestInBox(image, radius, ids[point]));
      }
      if (nearest <= radius) return nearest;
      radius = Math.min(nearest, 4 * radius);
    }
  }

  /** The place itself, and the same place seen from across each wrapped edge within the radius. */
  private images(place: number[], radius: number): number[][] {
    const images = [place];
    for (let axis = 0; axis < 3; axis++) {
      const period = this.periods[axis];
      const shift = place[axis] < period / 2 ? period : -period;
      if (period === 0 || Math.min(place[axis], period - place[axis]) > radius) continue;
      images.push(
        ...images.map((image) => image.map((value, each) => (each === axis ? value + shift : value))),
      );
    }
    return images;
  }

  private nearestInBox([x, y, z]: number[], radius: number, self: number): number {
    const { cells } = this;
    const { rows, columns, starts, order } = cells;
    const { ids, xyz } = cells.points;
    const left = cells.coordinate(x - radius);
    const right = cells.coordinate(x + radius);
    const top = cells.coordinate(y - radius);
    const bottom = cells.coordinate(y + radius);
    const lastRow = bottom + cells.coordinate(z + radius) * ROWS_PER_LAYER;
    let nearest = Infinity;
    let cell = this.seek(top + cells.coordinate(z - radius) * ROWS_PER_LAYER, left);
    while (rows[cell] <= lastRow) {
      const row = rows[cell];
      const layer = Math.floor(row / ROWS_PER_LAYER) * ROWS_PER_LAYER;
      if (row - layer < top) cell = this.seek(layer + top, left);
      else if (row - layer > bottom) cell = this.seek(layer + ROWS_PER_LAYER + top, left);
      else if (columns[cell] < left) cell = this.seek(row, left);
      else if (columns[cell] > right) cell = this.seek(row + 1, left);
      else {
        for (let at = starts[cell]; at < starts[cell + 1]; at++) {
          const other = order[at];
          const dx = xyz[3 * other] - x;
          const dy = xyz[3 * other + 1] - y;
          const dz = xyz[3 * other + 2] - z;
          const squared = dx * dx + dy * dy + dz * dz;
          if (squared < nearest && ids[other] !== self) nearest = squared;
        }
        this.work += starts[cell + 1] - starts[cell];
        cell++;
      }
    }
    return Math.sqrt(nearest);
  }

  private seek(row: number, column: number): number {
    this.work += SEEK_WORK;
    return this.cells.seek(row, column);
  }
}
