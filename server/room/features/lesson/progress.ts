import type { TurnOrder } from "./dealer.ts";
import type { Outcome } from "./explanation.ts";
import type { Attempt } from "./round/goal.ts";
import type { CatchCounts } from "./round/meter.ts";
import type { Permissions } from "./setup.ts";

/** How far a room has got with its lesson, as it is stored. The first release lacks the optional fields. */
export interface Progress {
  step: number;
  /**
   * A step with a question takes answers while `asking`, lets the flock answer while `watching`, and then
   * explains. Any other step is `explained` from its start.
   */
  phase: "asking" | "watching" | "explained";
  /** The choice of each seat, by its id. */
  answers: Record<string, number>;
  /** What the explanation says, once it has been checked against the flock. */
  outcome?: Outcome;
  /** How many times the step's round has been flown again. */
  repeats?: number;
  /** Ticks flown in this round. */
  flown: number;
  attempt: Attempt;
  counts?: CatchCounts;
  /** The tick of the round at which the goal was met. */
  metAt?: number;
  ended?: boolean;
  turns: TurnOrder;
  /** The ids of the seats that are told the way. */
  informed?: string[];
  /** What students were allowed before the lesson. */
  before: Permissions;
}

export const noFlightYet = (): Pick<Progress, "flown" | "attempt" | "counts" | "metAt" | "ended"> => ({
  flown: 0,
  attempt: { heldTicks: 0, met: false },
  counts: undefined,
  metAt: undefined,
  ended: false,
});
