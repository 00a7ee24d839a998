import type { Point } from "../../../../shared/protocol/avatar-motion.ts";
import type { Scenario } from "../../../../shared/scenario/scenario.ts";
import type { Random } from "../../random.ts";
import type { FlockEnvironment } from "../model.ts";
import { COLLISION_DISTANCE, type FlockState, length } from "./flock-state.ts";
import type { Window } from "./window.ts";

const SQUARE = { side: 3, birds: 7 };
const ENTRY_TRIES = 12;
/** How far inside the window a bird enters, as a share of its size. */
const ENTRY_INSET = 0.1;

function spacedOut(flock: FlockState): boolean {
  const bird = flock.count - 1;
  for (let other = 0; other < bird; other++)
    if (flock.distance(bird, other) < COLLISION_DISTANCE) return false;
  return true;
}

/** The listed birds, or the published start: a huddle of slow birds on roughly one heading. */
export function takeOff(flock: FlockState, birds: Scenario["birds"], random: Random): void {
  if (typeof birds !== "number") {
    for (const { position, velocity } of birds) flock.add(position[0], position[1], velocity[0], velocity[1]);
    return;
  }
  // The side grows faster than the flock's area, or a draw with no pair too close would hardly ever come.
  const side = SQUARE.side * Math.max(1, birds / SQUARE.birds);
  while (flock.count < birds) {
    flock.add(random.between(0, side), random.between(0, side), 0, 0);
    if (!spacedOut(flock)) flock.count = 0;
  }
  for (let bird = 0; bird < birds; bird++) {
    flock.vx[bird] = random.between(0.25, 0.75);
    flock.vy[bird] = random.between(0.25, 0.75);
  }
}

/** Where in the world a bird joins: the roomiest of a few places round the back half of the window. */
export function entryPoint(
  flock: FlockState,
  window: Window,
  { stage, random, avatars, obstacles }: FlockEnvironment,
): Point {
  const { width, height } = stage.world;
  const behind = Math.atan2(-window.vy, -window.vx);
  let best = { x: 0, y: 0, room: Number.NEGATIVE_INFINITY };
  for (let tries = 0; tries < ENTRY_TRIES; tries++) {
    const angle = behind + random.between(-Math.PI / 2, Math.PI / 2);
    const x = width * (0.5 + (0.5 - ENTRY_INSET) * Math.cos(angle));
    const y = height * (0.5 + (0.5 - ENTRY_INSET) * Math.sin(angle));
    let room = Number.MAX_VALUE;
    for (const avatar of avatars) room = Math.min(room, length(avatar.x - x, avatar.y - y));
    for (const disc of obstacles) room = Math.min(room, length(disc.x - x, disc.y - y) - disc.radius);
    for (let bird = 0; bird < flock.count; bird++) {
      room = Math.min(room, length(flock.x[bird] - window.x - x, flock.y[bird] - window.y - y));
    }
    if (room > best.room) best = { x: window.x + x, y: window.y + y, room };
  }
  return best;
}
