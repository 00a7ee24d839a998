import type { Metrics } from "../../../shared/protocol/readings.ts";
import type { ListedBird } from "../../sim/models/model.ts";

/** The flock at one tick. Birds and metrics are worked out only if some report asks for them. */
export interface Sample {
  tick: number;
  birds(): ListedBird[];
  metrics(): Metrics;
  /** The time spent in steps since tick 0. */
  totalStepMs: number;
}

/** Somewhere that a run's results go. */
export interface Report {
  /** True once nobody is reading any more. */
  readonly abandoned?: boolean;
  wants(tick: number): boolean;
  write(sample: Sample): Promise<void>;
  close?(): Promise<void>;
}
