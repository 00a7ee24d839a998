import type { TurnCounts } from "./deal.ts";
import type { Attempt } from "./goal.ts";
import type { Permissions } from "./setup.ts";

/** How far a room has got with its lesson, as it is stored. */
export interface Progress {
  step: number;
  /**
   * A step with a question takes answers while `asking`, lets the flock answer while `watching`, and then
   * explains. Any other step is `explained` from its start.
   */
  phase: "asking" | "watching" | "explained";
  /** The choice of each seat, by its id. */
  answers: Record<string, number>;
  /** Ticks flown since the step's tools were handed out. */
  flown: number;
  attempt: Attempt;
  turns: TurnCounts;
  /** What students were allowed before the lesson. */
  before: Permissions;
}

export const noFlightYet = (): Pick<Progress, "flown" | "attempt"> => ({
  flown: 0,
  attempt: { heldTicks: 0, met: false },
});
