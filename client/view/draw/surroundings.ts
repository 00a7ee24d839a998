import { createNoise2D } from "simplex-noise";
import { gradientRgb, mixRgb, ramp, scatter } from "../maths.ts";
import { Shape } from "../paint/shapes.ts";
import type { Scene } from "../scene.ts";
import { panoramaShift } from "../sky/pictures.ts";
import type { Pen } from "./pen.ts";

const GRID_LINES = 8;
const HILL_STEP = 6;
/** From the farthest: heights are shares of the screen's, and haze is how much of the sky each takes on. */
const RIDGES = [
  { height: 0.05, roughness: 1.3, haze: 0.62 },
  { height: 0.026, roughness: 2.4, haze: 0.36 },
  { height: 0.008, roughness: 16, haze: 0.08 },
];

let draws = 0;
const noise = createNoise2D(() => scatter(draws++));

/** What stands still: the far shore, the ground, the world's edges and the waypoint. */
export function drawSurroundings(pen: Pen, scene: Scene): void {
  if (scene.model.stage.world.depth) {
    drawHills(pen, scene);
    drawGround(pen, scene);
  }
  drawEdges(pen, scene);
  drawWaypoint(pen, scene);
}

function drawHills({ painter, lens }: Pen, { theme, camera }: Scene): void {
  const { horizon } = lens;
  if (horizon < -lens.height * RIDGES[0].height) return;
  const shift = panoramaShift(camera.yaw) * lens.height;
  RIDGES.forEach(({ height, roughness, haze }, ridge) => {
    const rgb = mixRgb(theme.solid, gradientRgb(theme.gradient, 0.5), haze);
    const riseAt = (x: number): number => {
      const along = ((x + shift) / lens.height) * roughness;
      const shape =
        noise(along, ridge * 9) * 0.5 +
        noise(along * 3.1, ridge * 9 + 3) * 0.16 +
        noise(along * 9, 40) * 0.05;
      return (0.75 + shape) * height * lens.height;
    };
    // Corners keep their place on the hills, so that the outline does not crawl as the camera turns.
    let x = -(((shift % HILL_STEP) + HILL_STEP) % HILL_STEP);
    for (let rise = riseAt(x); x < lens.width; x += HILL_STEP) {
      const next = riseAt(x + HILL_STEP);
      const [left, right] = [
        { x, y: horizon },
        { x: x + HILL_STEP, y: horizon },
      ];
      painter.patch(left, right, { ...right, y: horizon - next }, { x, y: horizon - rise }, rgb, 1);
      painter.line(x, horizon - rise, right.x, horizon - next, 1.6, rgb, 1);
      painter.patch(
        left,
        right,
        { ...right, y: horizon + next * 1.3 },
        { x, y: horizon + rise * 1.3 },
        rgb,
        0.6,
        0.08,
      );
      rise = next;
    }
  });
}

/** A faint grid, for those who look down on the world to point at it. */
function drawGround(pen: Pen, { model, theme, ground }: Scene): void {
  const { width, height } = model.stage.world;
  const stroke = { rgb: theme.ink, alpha: 0.13 * ramp(pen.lens.sinPitch, 0.05, 0.4), width: 1.5 };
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

function drawEdges(pen: Pen, { model, theme }: Scene): void {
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

function drawWaypoint(pen: Pen, { model, theme, level, now, calm }: Scene): void {
  const position = model.stage.waypoint?.position;
  const at = position && pen.pixel({ x: position[0], y: position[1], z: position[2] ?? level });
  if (!at) return;
  pen.spot(Shape.GLOW, at, 64, theme.cloudLight, calm ? 0.6 : 0.6 + 0.15 * Math.sin(now / 700));
  for (const squash of [1 / 9, 9]) pen.spot(Shape.GLOW, at, squash < 1 ? 45 : 5, 0xffffff, 1, squash);
  pen.spot(Shape.DISC, at, 4, 0xffffff, 1);
}
