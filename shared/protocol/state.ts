import type { Rule, Weights } from "../scenario/weights.ts";
import type { Disc } from "./avatar-motion.ts";
import type { GoalProgress, LessonClock } from "./lesson.ts";
import { AVATAR_ROLES, type PowerRole } from "./stage.ts";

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

/** `radius` is the size in force, which in a crowd is less than was asked for. */
export interface ObstacleState extends Disc {
  /** A participant's id, or empty for one that came with the scenario. */
  owner: string;
}

export const TOOLS = ["obstacle", ...AVATAR_ROLES, "vote"] as const;
export type RoomTool = (typeof TOOLS)[number];

/** The host's settings. They bind everybody but hosts. */
export interface Controls {
  /** Nobody new may take a seat; those who have one may return. */
  locked: boolean;
  /** Shows a generated name in place of every chosen one. */
  hideNames: boolean;
  nameFilter: boolean;
  /** Freezes everybody's controls and shows `message`. */
  eyesUp: boolean;
  message: string;
  allow: Record<RoomTool, boolean>;
  /** The most people that may hold each role at once. */
  caps: Record<PowerRole, number>;
  /** Obstacles and reach give way as more people act. This binds hosts too. */
  sharing: boolean;
  /** The most obstacles that each person may have. */
  obstacleLimit: number;
  /** The page of somebody who flies as a bird shows only what that bird sees. */
  birdView: boolean;
}

/** The sizes in force, which sharing may have made less than the stage's. */
export interface Sizes {
  leaderReach: number;
  predatorReach: number;
  /** The share of its radius that an obstacle keeps, if its owner is in the room. */
  obstacleScale: number;
}

/** A timed round is `sealed` while it takes ballots, then `closed` until the host reveals it. */
export type Voting = "live" | "locked" | "sealed" | "closed";

export const SPEEDS = [1, 0.5, 0.25] as const;
export type Speed = (typeof SPEEDS)[number];

/** The room's shared state as `toJSON()` gives it. */
export interface RoomSnapshot {
  mode: Mode;
  /** The current `Stage`, as JSON. */
  stage: string;
  /** The current `Scenario` as JSON, with `birds` as a count and without obstacles. */
  scenario: string;
  paused: boolean;
  speed: Speed;
  controls: Controls;
  participants: Record<string, ParticipantState>;
  obstacles: Record<string, ObstacleState>;
  /** The weights in force: the median vote, or the scenario's while nobody has voted. */
  weights: Weights;
  /** For each rule, how many votes fall in each bin. */
  spread: Record<Rule, number[]>;
  voters: number;
  voting: Voting;
  /** Of a timed round: the seconds left, and how many ballots are in. */
  round: { seconds: number; ballots: number };
  /** While active, frames, `stage`, `obstacles`, `sizes` and the vote's result come from the recording. */
  replay: { active: boolean; playing: boolean; position: number };
  /** The `LessonView` as JSON, or empty when no lesson runs. */
  lesson: string;
  goal: GoalProgress;
  /** The `ExhibitView` as JSON, or empty in other modes. */
  exhibit: string;
  /** The `TuningView` as JSON, or empty until a host starts a mission. */
  tuning: string;
  /** The `ExperimentView` as JSON, or empty until a host starts an experiment. */
  experiment: string;
  sizes: Sizes;
  /** The preset that the scenario is, whatever its seed, or empty. */
  preset: string;
  clock: LessonClock;
  /** The latest lesson's `ResultRow`s as JSON, or empty. They outlast the lesson. */
  results: string;
}
