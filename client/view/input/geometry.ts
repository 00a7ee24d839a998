import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { World } from "../../../shared/scenario/scenario.ts";

export function apart(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function withinWorld({ x, y }: Point, { width, height }: World): Point {
  return { x: clamp(x, 0, width), y: clamp(y, 0, height) };
}
