import type { Fitness } from "./fitness.ts";
import { MAX_BIRDS } from "./flock-state.ts";

/** Factors on two parts of the cost. */
export interface Emphasis {
  view: number;
  lift: number;
}

const NORMAL = 0;
const JAMMED = 1;
const STRANDED = 2;
export const EVEN: Emphasis = { view: 1, lift: 1 };
const EMPHASES: Emphasis[] = [EVEN, { view: 200, lift: 1 }, { view: 1, lift: 5 }];
const BOUT_STEPS = 3;
const GOOD_ENOUGH = 0.05;
/** J must fall below this share of its last value to count as progress. */
const PROGRESS = 0.9;
const BLOCKED_VIEW = 0.2;

/**
 * Gets a planner out of a local minimum. When J stalls, for a few steps it minds a blocked view above all or,
 * if views are clear, the way to some upwash. There is one planner for each bird, or one for all.
 */
export class StallDetector {
  /** For each planner: its last J, its mode, and the steps for which that lasts. */
  readonly state = new Float64Array(3 * MAX_BIRDS);

  static isState(values: ArrayLike<number>): boolean {
    return Array.from(values).every((value, at) => at % 3 !== 1 || value in EMPHASES);
  }

  emphasis(planner: number, { j, cv }: Fitness): Emphasis {
    let [lastJ, mode, steps] = this.state.subarray(3 * planner);
    if (steps > 0) steps--;
    else if (lastJ > 0 && j > GOOD_ENOUGH && j > PROGRESS * lastJ) {
      mode = cv > BLOCKED_VIEW ? JAMMED : STRANDED;
      steps = BOUT_STEPS;
    }
    this.state.set([j, mode, steps], 3 * planner);
    return EMPHASES[steps > 0 ? mode : NORMAL];
  }
}
