import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { World } from "../../../shared/scenario/scenario.ts";

export function apart(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function withinWorld({ x, y }: Point, { width, height }: World): Point {
  return { x: clamp(x, 0, width), y: clamp(y, 0, height) };
}

/** The point itself, or where the way to it leaves the world. Unlike the nearest point, that keeps the bearing. */
export function towardsWithinWorld(from: Point, to: Point, world: World): Point {
  const nearest = withinWorld(to, world);
  const shares = (["x", "y"] as const).map((axis) =>
    nearest[axis] === to[axis] ? 1 : (nearest[axis] - from[axis]) / (to[axis] - from[axis]),
  );
  const share = Math.min(...shares);
  if (!(share > 0 && share < 1)) return nearest;
  return withinWorld({ x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share }, world);
}
