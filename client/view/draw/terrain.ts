import { PASTURE_LEVELS, type Pasture } from "../../../shared/codec/frame.ts";
import { easing, scatter } from "../maths.ts";
import { Shape } from "../paint/shapes.ts";
import type { ViewState } from "../view-state.ts";
import type { Pen } from "./pen.ts";

const EARTH = 0x33281f;
const GREEN = 0x3f9a4c;
/** A cell's food is refreshed about once a second, so what is shown takes a while to follow. */
const FOLLOW_MS = 500;

/** The food of a flock with life. A flat world has its islands in the backdrop, and a 3D one has them here. */
export class Terrain {
  private shown = new Float32Array(0);

  draw(pen: Pen, state: ViewState): void {
    const { pasture } = state;
    if (!pasture) return;
    const { soil, food } = pasture;
    if (this.shown.length !== food.length) this.shown = Float32Array.from(food);
    const { shown } = this;
    const share = easing(state.elapsed, FOLLOW_MS);
    for (let cell = 0; cell < food.length; cell++) shown[cell] += (food[cell] - shown[cell]) * share;
    // Discs run together into islands, and soft blots of green melt into one another on top.
    if (state.model.stage.world.depth)
      drawCells(pen, state, pasture, (cell, size, squash) =>
        pen.spot(Shape.DISC, pen.projection, size * Math.min(0.5 + soil[cell] / 10, 1.05), EARTH, 1, squash),
      );
    drawCells(pen, state, pasture, (cell, size, squash) =>
      pen.spot(
        Shape.GLOW,
        pen.projection,
        size * 1.2,
        GREEN,
        (0.7 * shown[cell]) / (PASTURE_LEVELS - 1),
        squash,
      ),
    );
  }
}

/** Calls `draw` for each fertile cell in sight, with the projection on it and its size in pixels. */
function drawCells(
  { projection }: Pen,
  { model, ground, sight }: ViewState,
  { columns, soil }: Pasture,
  draw: (cell: number, size: number, squash: number) => void,
): void {
  const { width, height, depth } = model.stage.world;
  const [across, down] = [width / columns, (height * columns) / soil.length];
  const size = Math.max(across, down);
  for (let cell = 0; cell < soil.length; cell++) {
    if (soil[cell] === 0) continue;
    // A little disorder hides the grid.
    const x = ((cell % columns) + 0.3 + 0.4 * scatter(2 * cell)) * across;
    const y = (Math.floor(cell / columns) + 0.3 + 0.4 * scatter(2 * cell + 1)) * down;
    if (sight?.opacity(x, y, ground, size) === 0) continue;
    if (projection.sees(x, y, ground, 2 * size * projection.scale))
      draw(cell, size * projection.pixelsPerUnit, depth ? projection.sinPitch : 1);
  }
}
