import type { Disc, Point } from "../../../shared/protocol/avatar-motion.ts";
import type { Tools } from "../input/tools.ts";
import { mixRgb } from "../maths.ts";
import { Shape } from "../paint/shapes.ts";
import { hueRgb } from "../palette.ts";
import type { ViewState } from "../view-state.ts";
import type { Pen } from "./pen.ts";

const UNOWNED = 0x9aa6c4;
const WHITE = 0xffffff;
/** Up to this radius in pixels, one shape is as sharp as a circle of many lines. */
const SMALL = 44;

export function drawObstacles(pen: Pen, state: ViewState, tools: Tools): void {
  const { obstacles, participants, me, stage } = state.model;
  for (const [id, { owner }] of Object.entries(obstacles)) {
    const disc = tools.shown(id);
    const rgb = participants[owner] ? hueRgb(participants[owner].hue) : UNOWNED;
    if (stage.world.depth) drawPillar(pen, state, disc, stage.world.depth, rgb);
    else drawDisc(pen, state, disc, rgb);
    if (!me || owner !== me) continue;
    const centre = { ...disc, z: state.level };
    pen.fan(centre, disc.radius, rgb, 0.95, 0.55);
    pen.ring(centre, disc.radius, { rgb: WHITE, alpha: 1, width: 2.5 });
  }
}

function drawDisc(pen: Pen, { theme }: ViewState, disc: Disc, rgb: number): void {
  const { projection } = pen;
  const radius = disc.radius * projection.scale;
  if (!projection.sees(disc.x, disc.y, 0, radius * 1.5)) return;
  const body = mixRgb(theme.solid, rgb, 0.24);
  if (radius < SMALL) {
    pen.spot(Shape.GLOW, projection, radius * 1.7, rgb, 0.5);
    pen.spot(Shape.DISC, projection, radius, body, 1);
    pen.spot(Shape.RING, projection, radius, rgb, 1);
    return;
  }
  const centre = { ...disc, z: 0 };
  pen.fan(centre, disc.radius, body, 1, 1);
  pen.ring(centre, disc.radius, { rgb, alpha: 1, width: 3 });
}

/** A column of tinted glass, through which the birds behind still show. */
function drawPillar(
  pen: Pen,
  { theme, level, ground }: ViewState,
  disc: Disc,
  depth: number,
  rgb: number,
): void {
  const { projection, painter } = pen;
  const tint = mixRgb(rgb, theme.solid, 0.5);
  const [foot, top] = [ground, depth].map((z) => {
    if (!projection.project(disc.x, disc.y, z)) return undefined;
    const radius = disc.radius * projection.pixelsPerUnit;
    return [-radius, radius].map((side) => ({ x: projection.x + side, y: projection.y }));
  });
  if (!foot || !top) return;
  painter.patch(foot[0], foot[1], top[1], top[0], tint, 0.8, 0.1);
  for (const side of [0, 1])
    painter.line(foot[side].x, foot[side].y, top[side].x, top[side].y, 1.5, tint, 0.9, 0.1);
  for (const [shape, z] of [
    [Shape.DISC, ground],
    [Shape.RING, level],
  ]) {
    projection.project(disc.x, disc.y, z);
    pen.spot(
      shape,
      projection,
      disc.radius * projection.pixelsPerUnit,
      tint,
      0.9,
      Math.max(Math.abs(projection.sinPitch), 0.12),
    );
  }
}

/** What shows above the birds: the handles that remove my obstacles, a preview and the keyboard's cursor. */
export function drawHandles(pen: Pen, state: ViewState, tools: Tools): void {
  const { obstacles, me, tool, stage } = state.model;
  const { ink, solid } = state.theme;
  const { preview, cursor } = tools;
  if (preview) {
    pen.ring({ ...preview, z: state.level }, stage.obstacleRadius.default, {
      rgb: ink,
      alpha: 0.8,
      width: 2,
      dashed: true,
    });
  }
  for (const id of tool === "obstacle" && me ? Object.keys(obstacles) : []) {
    if (obstacles[id].owner !== me) continue;
    const handle = tools.removeHandle(tools.shown(id));
    pen.spot(Shape.DISC, handle, 11, WHITE, 1);
    for (const slant of [-4, 4])
      pen.painter.line(handle.x - 4, handle.y - slant, handle.x + 4, handle.y + slant, 2, solid, 1);
  }
  if (cursor && tools.cursorByKeys && tool && tool !== "steer") {
    const gap = tools.carrying ? 0 : 5;
    drawCrosshair(pen, cursor, gap, solid, 5);
    drawCrosshair(pen, cursor, gap, WHITE, 2.5);
  }
}

function drawCrosshair({ painter }: Pen, { x, y }: Point, gap: number, rgb: number, width: number): void {
  for (const [dx, dy] of [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ]) {
    painter.line(x + dx * gap, y + dy * gap, x + dx * 16, y + dy * 16, width, rgb, 1);
  }
}
