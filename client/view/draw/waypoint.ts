import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { Point3 } from "../camera/projection.ts";
import { shortest, TURN } from "../maths.ts";
import { wrapSizes } from "../motion/poses.ts";
import { Shape } from "../paint/shapes.ts";
import type { ViewState } from "../view-state.ts";
import type { Pen } from "./pen.ts";

export const GOLD = 0xffd34d;
const STAR_POINTS = 5;

/** Where this page shows the waypoint, if it does. A bird's own view has the nearest repeat of a wrapped world. */
export function waypointPlace({ model, level, sight }: ViewState): Point3 | undefined {
  const { stage, waypoint: shown } = model;
  const hidden = shown ? shown.hidden : stage.display?.hide?.includes("waypoint");
  if (hidden || !stage.waypoint) return undefined;
  const [x, y, z = level] = stage.waypoint.position;
  if (!sight) return { x, y, z };
  const [{ eye }, [width, height]] = [sight, wrapSizes(stage)];
  return { x: eye.x + shortest(x - eye.x, width), y: eye.y + shortest(y - eye.y, height), z };
}

export function drawStar({ painter }: Pen, centre: Point, radius: number, rgb: number): void {
  const corner = (point: number, distance: number): Point => ({
    x: centre.x + Math.sin((point / STAR_POINTS) * TURN) * distance,
    y: centre.y - Math.cos((point / STAR_POINTS) * TURN) * distance,
  });
  for (let point = 0; point < STAR_POINTS; point++) {
    const [before, after] = [-0.5, 0.5].map((side) => corner(point + side, radius * 0.45));
    painter.patch(centre, before, corner(point, radius), after, rgb, 1);
  }
}

/** A glimmer in the sky, or, where a lesson sends the class there, a bold star in the goal's area. */
export function drawWaypoint(pen: Pen, state: ViewState): void {
  const { model, theme, now, reducedMotion, sight } = state;
  const place = waypointPlace(state);
  if (!place) return;
  const { radius, pointer } = model.waypoint ?? {};
  if (!pointer && sight?.opacity(place.x, place.y, place.z, radius) === 0) return;
  if (radius) {
    pen.fan(place, radius, GOLD, 0.08, 0.24);
    pen.ring(place, radius, { rgb: theme.solid, alpha: 0.5, width: 6 });
    pen.ring(place, radius, { rgb: GOLD, alpha: 1, width: 3, dashed: true });
  }
  const at = pen.pixel(place);
  if (!at) return;
  pen.spot(Shape.GLOW, at, 64, theme.cloudLight, reducedMotion ? 0.6 : 0.6 + 0.15 * Math.sin(now / 700));
  if (model.waypoint) {
    drawStar(pen, at, 23, theme.solid);
    drawStar(pen, at, 18, GOLD);
    return;
  }
  for (const squash of [1 / 9, 9]) pen.spot(Shape.GLOW, at, squash < 1 ? 45 : 5, 0xffffff, 1, squash);
  pen.spot(Shape.DISC, at, 4, 0xffffff, 1);
}
