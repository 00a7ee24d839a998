import type { Rule, Weights } from "../scenario/weights.ts";
import type { Disc } from "./avatar-motion.ts";
import { AVATAR_ROLES } from "./stage.ts";

export const ROLES = ["observer", ...AVATAR_ROLES] as const;
export type Role = (typeof ROLES)[number];

export const MODES = ["open", "classroom", "exhibit"] as const;
export type Mode = (typeof MODES)[number];

/** Votes are counted into this many even bins, from 0 to the largest weight. */
export const SPREAD_BINS = 13;

export interface ParticipantState {
  name: string;
  role: Role;
  /** The index of this person's avatar in frames. */
  slot: number;
  /** Their colour's hue, 0 to 359. */
  hue: number;
  connected: boolean;
  /** Birds caught. */
  score: number;
  followers: number;
}

export interface ObstacleState extends Disc {
  /** A participant's id, or empty for one that came with the scenario. */
  owner: string;
}

/** The room's shared state as `toJSON()` gives it. */
export interface RoomSnapshot {
  mode: Mode;
  /** The current `Stage`, as JSON. */
  stage: string;
  paused: boolean;
  participants: Record<string, ParticipantState>;
  obstacles: Record<string, ObstacleState>;
  /** The weights in force: the median vote, or the scenario's while nobody has voted. */
  weights: Weights;
  /** For each rule, how many votes fall in each bin. */
  spread: Record<Rule, number[]>;
  voters: number;
}
