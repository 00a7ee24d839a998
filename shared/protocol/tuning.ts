import type { Weights } from "../scenario/weights.ts";

export const MISSIONS = ["together", "waypoint", "survive"] as const;
export type Mission = (typeof MISSIONS)[number];

/** How a flock did, each from 0 to 100; docs/tuner.md defines them. */
export interface Scores {
  /** How far it did what the mission asks. */
  task: number;
  /** The share of its birds that were not colliding. */
  clear: number;
  /** The fitness: the product of the two, flight by flight. */
  score: number;
}

/** The scores of one generation on the training seeds. */
export interface Generation {
  best: number;
  mean: number;
}

export interface Entry extends Scores {
  weights: Weights;
}

export const SIDES = ["class", "machine"] as const;
export type Side = (typeof SIDES)[number];

/** Both sides on the same seeds, none of which the machine trained on. */
export interface Comparison extends Record<Side, Entry> {
  voters: number;
  seeds: number;
  /** On how many of the seeds each side scored higher. */
  wins: Record<Side, number>;
}

export interface TuningView {
  mission: Mission;
  status: "tuning" | "tuned" | "comparing";
  /** How many birds fly each trial, which may be fewer than the room has. */
  birds: number;
  generations: number;
  curve: Generation[];
  /** Only while the host shows it, so that nobody can copy the machine's weights into a vote. */
  comparison?: Comparison;
}
