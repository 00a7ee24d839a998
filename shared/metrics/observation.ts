import type { Cells } from "../analysis/cells.ts";
import type { Positions } from "../analysis/points.ts";
import type { Stage } from "../protocol/stage.ts";
import type { Rule } from "../scenario/weights.ts";

/** Columns by bird id. */
export interface MovingBirds extends Positions {
  vx: Float32Array;
  vy: Float32Array;
  /** Empty in 2D. */
  vz: Float32Array;
}

/** The ids of the living birds, and the weights that each inherited, by id. */
export interface Population {
  ids: Uint32Array;
  inherited: Record<Rule, Float32Array>;
}

/** What a model shows of its flock at one tick. */
export interface FlockObservation {
  birds: MovingBirds;
  /** Only in a scenario with life. */
  population?: Population;
  /** Figures that the model works out for its own use, such as the terms of the cost that it steers by. */
  terms?: Record<string, number>;
}

/** Everything that a metric may be computed from. */
export interface Observation extends Required<FlockObservation> {
  stage: Stage;
  /** The birds sorted into a grid. `cells.points` leaves the absent ones out. */
  cells: Cells;
  /** Since the start, by anyone. */
  catches: number;
}
