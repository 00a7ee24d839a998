import { ramp } from "../maths.ts";
import type { ViewState } from "../view-state.ts";
import { drawRanges, drawShore } from "./landscape.ts";
import type { Pen } from "./pen.ts";
import { drawSkyDecor } from "./sky-decor.ts";

const GRID_LINES = 8;

/** What stands still: the sun, moon and stars, the hills, the ground and the world's edges. */
export function drawScenery(pen: Pen, state: ViewState, decoration: boolean): void {
  const { backdrop } = state.theme;
  if (decoration && backdrop !== "land") drawSkyDecor(pen, state);
  if (decoration && backdrop === "clouds") drawRanges(pen, state);
  if (backdrop === "horizon") drawShore(pen, state);
  if (backdrop === "horizon" && state.model.tool && !state.sight) drawGround(pen, state);
  drawEdges(pen, state);
}

/** A faint grid, for those who look down on the world to point at it. */
function drawGround(pen: Pen, { model, theme, ground }: ViewState): void {
  const { width, height } = model.stage.world;
  const stroke = { rgb: theme.ink, alpha: 0.13 * ramp(pen.projection.sinPitch, 0.05, 0.4), width: 1.5 };
  if (stroke.alpha === 0) return;
  const corner = (i: number, j: number) => ({
    x: (width * i) / GRID_LINES,
    y: (height * j) / GRID_LINES,
    z: ground,
  });
  for (let line = 0; line <= GRID_LINES; line++) {
    for (let step = 0; step < GRID_LINES; step++) {
      pen.line(corner(line, step), corner(line, step + 1), stroke);
      pen.line(corner(step, line), corner(step + 1, line), stroke);
    }
  }
}

function drawEdges(pen: Pen, { model, theme }: ViewState): void {
  const { world, edges } = model.stage;
  const walled = edges === "walled";
  if (!walled && (edges === "open" || world.depth || (edges === "soft" && model.tool !== "obstacle"))) return;
  const stroke = { rgb: theme.ink, alpha: walled ? 0.55 : 0.12, width: walled && !world.depth ? 4 : 1.5 };
  const corners = [
    [0, 0],
    [world.width, 0],
    [world.width, world.height],
    [0, world.height],
  ];
  corners.forEach(([x, y], index) => {
    const [nextX, nextY] = corners[(index + 1) % corners.length];
    for (const z of world.depth ? [0, world.depth] : [0])
      pen.line({ x, y, z }, { x: nextX, y: nextY, z }, stroke);
    if (world.depth) pen.line({ x, y, z: 0 }, { x, y, z: world.depth }, stroke);
  });
}
