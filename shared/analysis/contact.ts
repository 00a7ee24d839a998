import type { Cells } from "./cells.ts";

/** Up to this many pairs, trying them all is quickest. */
const FEW_PAIRS = 1024;

interface Box {
  low: number[];
  high: number[];
}

/**
 * Whether any point of one stretch of `cells.order` is within vision of any point of another. Crowded
 * stretches are halved until their boxes settle it, which reorders points within them.
 */
export function inContact(
  cells: Cells,
  from: number,
  to: number,
  otherFrom: number,
  otherTo: number,
): boolean {
  if ((to - from) * (otherTo - otherFrom) <= FEW_PAIRS) return anyPair(cells, from, to, otherFrom, otherTo);
  if (anyPair(cells, from, from + 1, otherFrom, otherFrom + 1)) return true;
  const box = boxOf(cells, from, to);
  const other = boxOf(cells, otherFrom, otherTo);
  const gaps = box.low.map((low, axis) =>
    Math.max(0, low - other.high[axis], other.low[axis] - box.high[axis]),
  );
  if (Math.hypot(...gaps) >= cells.stage.vision) return false;
  const [sides, otherSides] = [box, other].map(({ low, high }) => high.map((end, axis) => end - low[axis]));
  const longest = Math.max(...sides);
  if (longest < Math.max(...otherSides)) return inContact(cells, otherFrom, otherTo, from, to);
  const axis = sides.indexOf(longest);
  const middle = partition(cells, from, to, axis, box.low[axis] + longest / 2);
  // Boxes that cannot be halved are two spots, and one pair has spoken for them.
  if (middle === from || middle === to) return false;
  return (
    inContact(cells, from, middle, otherFrom, otherTo) || inContact(cells, middle, to, otherFrom, otherTo)
  );
}

function anyPair(cells: Cells, from: number, to: number, otherFrom: number, otherTo: number): boolean {
  const { order } = cells;
  const { xyz } = cells.points;
  const limit = cells.stage.vision * cells.stage.vision;
  for (let at = from; at < to; at++) {
    const one = 3 * order[at];
    for (let otherAt = otherFrom; otherAt < otherTo; otherAt++) {
      const other = 3 * order[otherAt];
      const dx = xyz[one] - xyz[other];
      const dy = xyz[one + 1] - xyz[other + 1];
      const dz = xyz[one + 2] - xyz[other + 2];
      if (dx * dx + dy * dy + dz * dz < limit) return true;
    }
  }
  return false;
}

function boxOf({ order, points }: Cells, from: number, to: number): Box {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let at = from; at < to; at++) {
    for (let axis = 0; axis < 3; axis++) {
      const position = points.xyz[3 * order[at] + axis];
      if (position < low[axis]) low[axis] = position;
      if (position > high[axis]) high[axis] = position;
    }
  }
  return { low, high };
}

function partition({ order, points }: Cells, from: number, to: number, axis: number, cut: number): number {
  let middle = from;
  for (let at = from; at < to; at++) {
    const point = order[at];
    if (points.xyz[3 * point + axis] >= cut) continue;
    order[at] = order[middle];
    order[middle++] = point;
  }
  return middle;
}
