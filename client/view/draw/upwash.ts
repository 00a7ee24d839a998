import { HALF_SPAN, VIEW_ANGLE } from "../../../shared/analysis/upwash.ts";
import { AIR_REACH, Shape } from "../paint/shapes.ts";
import type { ViewState } from "../view-state.ts";
import type { Pen } from "./pen.ts";

const LIFT = 0xffc25e;
const SINK = 0x7a6cff;
const CONE_LENGTH = HALF_SPAN * 5;
const WAKE_LENGTH = HALF_SPAN * 6;

/** Why geese fly in a V: the view that each wants clear, and the air that rises and sinks behind it. */
export function drawUpwash(pen: Pen, { birds, theme }: ViewState): void {
  const { projection, painter } = pen;
  const { count, x, y, vx, vy } = birds.bodies;
  for (let i = 0; i < count; i++) {
    if (!birds.has(i)) continue;
    const at = { x: x[i], y: y[i], z: 0 };
    pen.fan(at, CONE_LENGTH, theme.ink, 0.24, 0, { heading: Math.atan2(vy[i], vx[i]), span: VIEW_ANGLE });
    for (const side of [-HALF_SPAN, HALF_SPAN]) {
      const behind = (distance: number) => ({
        x: at.x - vy[i] * side - vx[i] * distance,
        y: at.y + vx[i] * side - vy[i] * distance,
        z: 0,
      });
      pen.line(behind(0.25), behind(WAKE_LENGTH), { rgb: theme.ink, alpha: 0.22, width: 1.5 }, 0);
    }
    projection.project(at.x, at.y, 0);
    const ux = projection.rightward(vx[i], vy[i]) * AIR_REACH * projection.scale;
    const uy = projection.downward(vx[i], vy[i], 0) * AIR_REACH * projection.scale;
    painter.shape(Shape.DOWNWASH, projection.x, projection.y, ux, uy, -uy, ux, SINK, 0.55);
    painter.shape(Shape.UPWASH, projection.x, projection.y, ux, uy, -uy, ux, LIFT, 0.62);
  }
}
