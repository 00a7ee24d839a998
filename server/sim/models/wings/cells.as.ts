// A flock that is voted apart spreads to ten times its spacing, and a search would then visit a hundred times
// as many rows of the grid. So the cells grow with the room that birds have.

import { count, heldCarried, read } from "../../kernel/columns.as";
import { cellDepth, cellHeight, cellWidth, sizeCells } from "../../kernel/grid.as";
import { ROOM } from "./state.as";

const SAMPLES = 64;
/** A search is quickest when the last neighbour is about this many cells away. */
const CELLS_A_SEARCH: f32 = 2.2;
const MOST_GROWTH: f32 = 16;

let growth: f32 = 1;

export function fitCells(): void {
  let room: f32 = 0;
  for (let nth = 0; nth < SAMPLES && count > 0; nth++)
    room += read(heldCarried, (nth * count) / SAMPLES, ROOM) / f32(SAMPLES);
  // Powers of two scale the sizes exactly, so a flock from a checkpoint gets the very same cells.
  let wanted: f32 = 1;
  while (wanted < MOST_GROWTH && room > (CELLS_A_SEARCH * wanted * cellHeight) / growth) wanted *= 2;
  const factor = wanted / growth;
  sizeCells(cellWidth * factor, cellHeight * factor, cellDepth * factor);
  growth = wanted;
}
