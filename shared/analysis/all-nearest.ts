import { type Cells, sortBy } from "./cells.ts";
import { NearestSearch } from "./nearest.ts";
import { periodsOf } from "./points.ts";

/** Birds are sorted into this many slices, which takes two passes. */
const SLICES = 2 ** 21;

/**
 * Each bird's exact distance to its nearest neighbour, for a flock of two birds up to a few thousand. With
 * the birds sorted along one axis, each looks both ways until the gap on that axis alone is too great.
 */
export function allNearest(cells: Cells): Float64Array {
  const { birds, xyz } = cells.points;
  const { axis, least, length } = longestAxis(xyz, birds);
  const slice = length / SLICES || 1;
  const slices = cells.scratch.ints(birds);
  const unsorted = cells.scratch.ints(birds);
  for (let point = 0; point < birds; point++) {
    slices[point] = (xyz[3 * point + axis] - least) / slice;
    unsorted[point] = point;
  }
  const order = sortBy(unsorted, slices, cells.scratch);
  const sorted = cells.scratch.doubles(3 * birds);
  for (let at = 0; at < birds; at++) {
    for (let each = 0; each < 3; each++) sorted[3 * at + each] = xyz[3 * order[at] + each];
  }
  const distances = cells.scratch.doubles(birds);
  for (let at = 0; at < birds; at++) distances[order[at]] = nearestTo(sorted, 3 * at, axis, 2 * slice);
  lookAcrossEdges(cells, distances);
  return distances;
}

function longestAxis(xyz: Float64Array, birds: number): { axis: number; least: number; length: number } {
  const spans = [0, 1, 2].map((axis) => {
    let least = Infinity;
    let most = -Infinity;
    for (let at = axis; at < 3 * birds; at += 3) {
      if (xyz[at] < least) least = xyz[at];
      if (xyz[at] > most) most = xyz[at];
    }
    return { axis, least, length: most - least };
  });
  return spans.reduce((longest, span) => (span.length > longest.length ? span : longest));
}

/** Birds in one slice are in any order, which `slack` allows for. */
function nearestTo(sorted: Float64Array, self: number, axis: number, slack: number): number {
  const x = sorted[self];
  const y = sorted[self + 1];
  const z = sorted[self + 2];
  const along = sorted[self + axis];
  let nearest = Infinity;
  let reach = Infinity;
  for (let left = self - 3, right = self + 3; ; left -= 3, right += 3) {
    const onLeft = left >= 0 && along - sorted[left + axis] < reach;
    const onRight = right < sorted.length && sorted[right + axis] - along < reach;
    if (!onLeft && !onRight) return Math.sqrt(nearest);
    const squared = Math.min(
      onLeft ? squaredDistance(sorted, left, x, y, z) : Infinity,
      onRight ? squaredDistance(sorted, right, x, y, z) : Infinity,
    );
    if (squared >= nearest) continue;
    nearest = squared;
    reach = Math.sqrt(nearest) + slack;
  }
}

function squaredDistance(xyz: Float64Array, at: number, x: number, y: number, z: number): number {
  const dx = xyz[at] - x;
  const dy = xyz[at + 1] - y;
  const dz = xyz[at + 2] - z;
  return dx * dx + dy * dy + dz * dz;
}

/** A bird that is nearer to a wrapped edge than to its neighbour may have a nearer one beyond it. */
function lookAcrossEdges(cells: Cells, distances: Float64Array): void {
  const { xyz } = cells.points;
  const search = new NearestSearch(cells);
  for (const [axis, period] of periodsOf(cells.stage).entries()) {
    for (let point = 0; period > 0 && point < distances.length; point++) {
      const place = xyz[3 * point + axis];
      if (Math.min(place, period - place) <= distances[point]) distances[point] = search.distanceFrom(point);
    }
  }
}
