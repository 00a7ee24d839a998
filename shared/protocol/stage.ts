import type { Edges, Scenario, World } from "../scenario/scenario.ts";

export const AVATAR_ROLES = ["leader", "predator"] as const;
export type AvatarRole = (typeof AVATAR_ROLES)[number];

export interface AvatarTraits {
  /** Top speed, in world units a tick. */
  speed: number;
  /** How far birds notice it, in world units. */
  reach: number;
}

/** What a room and its clients need to know about the running simulation, whichever the model. */
export interface Stage extends Pick<Scenario, "model" | "visionCone" | "waypoint"> {
  world: World;
  /** With `open`, `world` is a window that travels with the flock, and positions are within it. */
  edges: Edges | "open";
  /** The most that there can be, which with life is more than there are. */
  birds: number;
  species: number;
  banking: boolean;
  /** How far a bird sees. Streamed positions stay within 1/120 of it. */
  vision: number;
  /** The length to draw a bird, in world units. */
  birdSize: number;
  avatars: Record<AvatarRole, AvatarTraits>;
  obstacleRadius: { min: number; default: number; max: number };
}
