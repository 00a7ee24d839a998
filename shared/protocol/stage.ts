import type { Edges, Scenario, World } from "../scenario/scenario.ts";

/** The roles that have power over the flock. A host can cap them, and in a crowd they share their reach. */
export const POWER_ROLES = ["leader", "predator"] as const;
export type PowerRole = (typeof POWER_ROLES)[number];

export const isPowerRole = (role: string): role is PowerRole => role === "leader" || role === "predator";

/** A `bird` is one ordinary member of the flock, which any number of people can be. */
export const AVATAR_ROLES = [...POWER_ROLES, "bird"] as const;
export type AvatarRole = (typeof AVATAR_ROLES)[number];

export interface AvatarTraits {
  /** Top speed, in world units per tick. */
  speed: number;
  /** How far birds notice it, in world units, before any sharing. */
  reach: number;
}

/** The skies that people can choose. */
export const SKY_NAMES = ["dusk", "dawn", "night", "aurora", "paper"] as const;
export type SkyName = (typeof SKY_NAMES)[number];

/** How a model asks to be drawn, where that differs from the usual. */
export interface Display {
  /** The sky, unless somebody chooses one. It is usually `night` in 2D and `dawn` in 3D. */
  sky?: SkyName | "marsh";
  /** A goose is drawn at its true wingspan, and flaps slowly. A starling is small, and shows its streamed roll. */
  bird?: "goose" | "starling";
  /** A watcher stands on the world's floor and keeps the flock in the picture, rather than the whole world. */
  camera?: "ground";
  /** Shows each bird's upwash and downwash, and the view that it wants clear. */
  upwash?: boolean;
  /** What has a value on the stage, but would mislead if it were drawn. */
  hide?: ("vision" | "waypoint")[];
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
  /** `bird` is there if people can fly as birds. `turn` is the most that they turn, in radians per tick. */
  avatars: Record<PowerRole, AvatarTraits> & { bird?: { speed: number; turn: number } };
  obstacleRadius: { min: number; default: number; max: number };
  /** What the three votes weigh: usually the three rules, but in a formation a clear view, velocity and lift. */
  votes?: "formation";
  display?: Display;
}

/** The id that a person's bird has in inspections. Frames carry it among the avatars. */
export function pilotedBirdId({ birds }: Pick<Stage, "birds">, slot: number): number {
  return birds + slot;
}
