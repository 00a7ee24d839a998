import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { Tools } from "../input/tools.ts";
import { Shape } from "../paint/shapes.ts";
import type { ViewState } from "../view-state.ts";
import type { Pen } from "./pen.ts";

const WHITE = 0xffffff;

/** What shows above the birds: the handles that remove my obstacles, a preview and the keyboard's cursor. */
export function drawHandles(pen: Pen, state: ViewState, tools: Tools): void {
  const { obstacles, me, tool, stage, sizes } = state.model;
  const { ink, solid } = state.theme;
  const { preview, cursor } = tools;
  if (preview) {
    pen.ring({ ...preview, z: state.level }, stage.obstacleRadius.default * (sizes?.obstacleScale ?? 1), {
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
