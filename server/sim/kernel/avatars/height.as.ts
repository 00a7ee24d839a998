import { position, read } from "../columns.as";
import { endOf, firstIn, ranges, rangesEnd, searchAround } from "../grid.as";
import { TINY } from "../lanes.as";
import { offsetFrom } from "../pushes.as";

/** The height of the birds above and below a point, the nearest counting most; `z` if there are none. */
export function heightNear(x: f32, y: f32, z: f32, reach: f32): f32 {
  let weights: f32 = 0;
  let rise: f32 = 0;
  searchAround(x, y, reach);
  for (let found = ranges; found < rangesEnd && DIMENSIONS === 3; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      const dx = offsetFrom(bird, 0, x) / reach;
      const dy = offsetFrom(bird, 1, y) / reach;
      const dz = read(position, bird, 2) - z;
      if (dx * dx + dy * dy >= 1) continue;
      const spread: f32 = 0.01 + dx * dx + dy * dy + (dz * dz) / (reach * reach);
      weights += 1 / (spread * spread);
      rise += dz / (spread * spread);
    }
  }
  return z + rise / (weights + TINY);
}
