import type { Goal } from "../../../../../shared/lesson/lesson.ts";
import type { GoalProgress } from "../../../../../shared/protocol/lesson.ts";
import { TICKS_PER_SECOND } from "../../../../../shared/protocol/limits.ts";

/** The class's attempt at a goal. Only time in flight counts, so pausing holds nothing. */
export interface Attempt {
  /** Absent until it is first measured. */
  value?: number;
  heldTicks: number;
  met: boolean;
}

export function updateAttempt(
  attempt: Attempt,
  goal: Goal,
  measured: number | undefined,
  ticks: number,
): void {
  const { atLeast = -Infinity, atMost = Infinity, holdSeconds } = goal;
  const value = measured ?? attempt.value;
  attempt.value = value;
  if (attempt.met || ticks === 0) return;
  const holds = value !== undefined && value >= atLeast && value <= atMost;
  attempt.heldTicks = holds ? attempt.heldTicks + ticks : 0;
  attempt.met = holds && attempt.heldTicks >= holdSeconds * TICKS_PER_SECOND;
}

export function progressOf({ value = 0, heldTicks, met }: Attempt, goal?: Goal): GoalProgress {
  const needed = (goal?.holdSeconds ?? 0) * TICKS_PER_SECOND;
  return { value, held: met ? 1 : heldTicks / Math.max(needed, 1), met };
}
