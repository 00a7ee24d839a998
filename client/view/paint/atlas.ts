import { blankCanvas } from "./pixels.ts";
import { createShapeDrawer, Shape } from "./shapes.ts";

const CELL = 256;
const COLUMNS = 8;
const ROWS = 8;
const WIDTH = CELL * COLUMNS;
const HEIGHT = CELL * ROWS;

/** A place in the atlas as two 16-bit texture coordinates. Phaser's textures run from the bottom up. */
function texel(x: number, y: number): number {
  return (Math.round((x / WIDTH) * 0xffff) | (Math.round((1 - y / HEIGHT) * 0xffff) << 16)) >>> 0;
}

function cellOf(shape: number): [number, number] {
  return [(shape % COLUMNS) * CELL, Math.floor(shape / COLUMNS) * CELL];
}

const SHAPES = Array.from({ length: Shape.DOWNWASH + 1 }, (_, shape) => shape);
const [STRIPE_LEFT, STRIPE_TOP] = cellOf(ROWS * COLUMNS - 1).map((edge) => edge + CELL / 2);

/** Four corners a shape, clockwise from its top left. */
export const CORNERS = Uint32Array.from(
  SHAPES.map(cellOf).flatMap(([x, y]) => [
    texel(x, y),
    texel(x + CELL, y),
    texel(x + CELL, y + CELL),
    texel(x, y + CELL),
  ]),
);

/** Lines sample across a stripe two texels thick, which gives them smooth edges without multisampling. */
export const STRIPE = {
  above: texel(STRIPE_LEFT, STRIPE_TOP + 0.5),
  inside: texel(STRIPE_LEFT, STRIPE_TOP + 2),
  below: texel(STRIPE_LEFT, STRIPE_TOP + 3.5),
};

/** Every shape in white, on one canvas. */
export function drawAtlas(): HTMLCanvasElement {
  const context = blankCanvas(WIDTH, HEIGHT);
  context.fillStyle = "#ffffff";
  context.fillRect(STRIPE_LEFT - CELL / 4, STRIPE_TOP + 1, CELL / 2, 2);
  const drawShape = createShapeDrawer(context);
  for (const shape of SHAPES) {
    const [x, y] = cellOf(shape);
    context.setTransform(CELL / 2, 0, 0, CELL / 2, x + CELL / 2, y + CELL / 2);
    drawShape(shape, "#ffffff");
  }
  return context.canvas;
}
