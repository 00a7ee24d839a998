import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { ViewState } from "../view-state.ts";
import { withinWorld } from "./geometry.ts";

/** The height at which this person acts. */
export function pointingLevel({ model, myAvatar, level }: ViewState): number {
  return (model.tool === "steer" ? myAvatar?.z : undefined) ?? level;
}

/** The point of the world under a pixel, at the level where this person acts. */
export function pointAt(state: ViewState, pixel: Point): Point {
  return withinWorld(state.camera.projection.unproject(pixel, pointingLevel(state)), state.model.stage.world);
}

/** The bird nearest to a pixel, if one is within `reach` pixels. */
export function birdAt({ camera, birds, model }: ViewState, pixel: Point, reach: number): number | undefined {
  const { projection } = camera;
  const { count, x, y, z, tag } = birds.bodies;
  let nearest: number | undefined;
  let least = Math.max(reach, model.stage.birdSize * projection.scale);
  for (let i = 0; i < count; i++) {
    if (tag[i] === 0 || !projection.project(x[i], y[i], z[i])) continue;
    const distance = Math.hypot(projection.x - pixel.x, projection.y - pixel.y);
    if (distance < least) [nearest, least] = [i, distance];
  }
  return nearest;
}
