import type { Point } from "../sweep/chart.ts";

/** An experiment that ended early keeps the runs that it had finished. */
export type ExperimentStatus = "running" | "done" | "stopped" | "timed-out" | "failed";

export interface ExperimentView {
  status: ExperimentStatus;
  /** On the projector. */
  shown: boolean;
  /** The room has started another scenario since, so its vote does not belong on this plot. */
  outdated: boolean;
  model: string;
  /** The scenario field that is varied, such as `weights.alignment`. */
  field: string;
  /** The one that `points` holds, and all that were measured. */
  metric: string;
  metrics: string[];
  points: Point[];
  /** How many runs each point is to have. */
  repeats: number;
  /** How long each run is, and how long that would take in a room if the model flies a step each tick. */
  steps: number;
  seconds?: number;
  /** Present if some runs fly only this many of their birds, in a smaller world at the same density. */
  mostBirds?: number;
}
