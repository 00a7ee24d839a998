import type { Stage } from "../protocol/stage.ts";
import { Cells, REACH, ROWS_PER_LAYER } from "./cells.ts";
import { inContact } from "./contact.ts";
import type { Positions } from "./points.ts";

interface Flocks {
  /** Each bird's group, or -1 if it is absent. Groups are numbered in order of their lowest bird id. */
  labels: Int32Array;
  /** The number of birds in each group; a lone bird is a group of one. */
  sizes: number[];
}

/** The groups of birds that are linked by chains of birds within vision of each other. */
export function findFlocks(birds: Positions, stage: Stage): Flocks {
  return groupCells(new Cells(birds, stage), birds.count);
}

export function groupCells(cells: Cells, birdCount: number): Flocks {
  const { order, starts, points } = cells;
  const parents = linkCells(cells);
  // Until the last loop, a label is the bird's cell.
  const labels = cells.scratch.ints(birdCount).fill(-1);
  for (let cell = 0; cell < cells.count; cell++) {
    for (let at = starts[cell]; at < starts[cell + 1]; at++) {
      const id = points.ids[order[at]];
      if (labels[id] >= 0) parents[rootOf(parents, cell)] = rootOf(parents, labels[id]);
      labels[id] = cell;
    }
  }
  const groups = cells.scratch.ints(cells.count).fill(-1);
  const sizes: number[] = [];
  for (let id = 0; id < birdCount; id++) {
    if (labels[id] < 0) continue;
    const root = rootOf(parents, labels[id]);
    if (groups[root] < 0) groups[root] = sizes.push(0) - 1;
    labels[id] = groups[root];
    sizes[labels[id]]++;
  }
  return { labels, sizes };
}

/** A union-find forest of the cells. Each looks back at earlier ones, which are mostly joined already. */
function linkCells(cells: Cells): Int32Array {
  const { rows, columns, starts } = cells;
  const parents = cells.scratch.ints(cells.count);
  const offsets = earlierRows(cells.stage.world.depth !== undefined);
  // Cells are in order, so the place to look in each nearby row only ever moves forward.
  const cursors = cells.scratch.ints(offsets.length);
  for (let cell = 0; cell < cells.count; cell++) {
    const left = columns[cell] - REACH;
    const right = columns[cell] + REACH;
    let root = cell;
    parents[cell] = cell;
    for (let index = 0; index < offsets.length; index++) {
      const row = rows[cell] + offsets[index];
      let other = cursors[index];
      while (rows[other] < row || (rows[other] === row && columns[other] < left)) other++;
      cursors[index] = other;
      for (; other < cell && rows[other] === row && columns[other] <= right; other++) {
        if (parents[other] === root) continue;
        const otherRoot = rootOf(parents, other);
        if (otherRoot === root) continue;
        if (!inContact(cells, starts[cell], starts[cell + 1], starts[other], starts[other + 1])) continue;
        parents[Math.max(root, otherRoot)] = Math.min(root, otherRoot);
        root = Math.min(root, otherRoot);
      }
    }
  }
  return parents;
}

/** The offsets of a cell's own row and of the earlier rows within reach. */
function earlierRows(deep: boolean): Float64Array {
  const offsets: number[] = [];
  for (let z = 0; z >= (deep ? -REACH : 0); z--) {
    for (const y of z === 0 ? [0, -1, -REACH] : [0, -1, 1, -REACH, REACH])
      offsets.push(y + z * ROWS_PER_LAYER);
  }
  return Float64Array.from(offsets);
}

function rootOf(parents: Int32Array, cell: number): number {
  let root = cell;
  while (parents[root] !== root) {
    parents[root] = parents[parents[root]];
    root = parents[root];
  }
  return root;
}
