import { PASTURE_LEVELS, type Pasture } from "../../../shared/codec/frame.ts";
import { easing, scatter } from "../maths.ts";
import { Shape } from "../paint/shapes.ts";
import type { Scene } from "../scene.ts";
import type { Pen } from "./pen.ts";

const EARTH = 0x6b4423;
const GREEN = 0x3fbf5a;
/** Each cell is a soft blot of this radius, in cells, which melts into its neighbours. */
const BLOT = 1.5;
/** A cell's food is refreshed about once a second, so what is shown takes a while to follow. */
const FOLLOW_MS = 500;

/** The ground of a flock with life: earth where food can grow, and green where it has. */
export class Terrain {
  private shown = new Float32Array(0);

  draw(pen: Pen, scene: Scene): void {
    const { pasture } = scene;
    if (!pasture) return;
    const { soil, food } = pasture;
    if (this.shown.length !== food.length) this.shown = Float32Array.from(food);
    const { shown } = this;
    const share = easing(scene.elapsed, FOLLOW_MS);
    for (let cell = 0; cell < food.length; cell++) shown[cell] += (food[cell] - shown[cell]) * share;
    drawBlots(pen, scene, pasture, EARTH, (cell) => 0.5 * (soil[cell] - shown[cell]));
    drawBlots(pen, scene, pasture, GREEN, (cell) => 0.42 * shown[cell]);
  }
}

function drawBlots(
  pen: Pen,
  { model, ground }: Scene,
  { columns, soil }: Pasture,
  rgb: number,
  amountIn: (cell: number) => number,
): void {
  const { lens } = pen;
  const { width, height, depth } = model.stage.world;
  const [across, down] = [width / columns, (height * columns) / soil.length];
  const radius = BLOT * Math.max(across, down);
  for (let cell = 0; cell < soil.length; cell++) {
    const alpha = amountIn(cell) / (PASTURE_LEVELS - 1);
    if (alpha < 0.03) continue;
    // A little disorder hides the grid.
    const x = ((cell % columns) + 0.35 + 0.3 * scatter(2 * cell)) * across;
    const y = (Math.floor(cell / columns) + 0.35 + 0.3 * scatter(2 * cell + 1)) * down;
    if (!lens.sees(x, y, ground, radius * lens.scale)) continue;
    pen.spot(Shape.GLOW, lens, radius * lens.pixelsPerUnit, rgb, alpha, depth ? lens.sinPitch : 1);
  }
}
