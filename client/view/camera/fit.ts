// How a world fits a screen, before any following or zooming.

import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import { turnsWhenUpright } from "../../../shared/protocol/exhibit.ts";
import type { CameraInput } from "./camera-input.ts";
import type { Projection } from "./projection.ts";

/** The closest view still spans this many birds' lengths. */
const CLOSEST_BIRDS = 12;

export interface Fit {
  /** The world lies on its side. */
  turned: boolean;
  /** The screen's size along the world's x and y. */
  screen: Point;
  /** The scale that fills the screen. */
  cover: number;
  /** The zoom that shows the whole world, and the greatest that is allowed. */
  whole: number;
  closest: number;
}

export function fitOf(projection: Projection, { world, mayTurn, birdSize }: CameraInput): Fit {
  const { width, height, depth } = world;
  const turned = mayTurn && projection.height > projection.width && turnsWhenUpright(world);
  const screen = turned
    ? { x: projection.height, y: projection.width }
    : { x: projection.width, y: projection.height };
  const across = screen.x / (depth ? Math.max(width, height) * 1.15 : width);
  const down = screen.y / (depth ? Math.max(depth * 1.7, Math.min(width, height) * 0.75) : height);
  const cover = depth ? down : Math.max(across, down);
  const closest = Math.max(Math.min(screen.x, screen.y) / (birdSize * CLOSEST_BIRDS) / cover, 2);
  return { turned, screen, cover, whole: Math.min(across, down) / cover, closest };
}
