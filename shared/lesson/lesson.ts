import type { GoalView, LessonSummary, Tasks, Translated } from "../protocol/lesson.ts";
import type { PowerRole } from "../protocol/stage.ts";
import type { RoomTool } from "../protocol/state.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Weights } from "../scenario/weights.ts";

export const LESSON_VERSION = 1;

/** Something that an explanation says happened. A bound is a number, or another figure. */
export interface Claim {
  figure: string;
  above?: number | string;
  below?: number | string;
}

export interface Question {
  text: Translated;
  choices: Translated[];
  /** Counts from 1, as a teacher would. Absent in a poll. */
  correct?: number;
  explanation?: Translated;
  claims?: Claim[];
  /** Takes the explanation's place when a claim did not come true. */
  otherwise?: Translated;
  /** How long the class watches the flock answer, before the explanation does. */
  watchSeconds: number;
}

export interface Goal extends GoalView {
  /** Meeting it ends the round, and stops the flock. */
  ends?: boolean;
}

export interface Result {
  /** By which later explanations can quote it. */
  name?: string;
  label?: Translated;
  measures: string[];
  /** The flock's metrics are averaged over this much of the round's end. */
  averageSeconds?: number;
  /** For `atWaypoint` in a round that has no such goal. */
  radius?: number;
}

/** With `rest`, everybody who has no other role is a bird. */
export type Headcounts = Partial<Record<PowerRole, number>> & { bird?: number | "rest" };

export interface Step {
  title: Translated;
  prompt: Translated;
  notes?: Translated;
  tasks?: Tasks;
  /** Absent: the flock of the step before flies on. */
  scenario?: Scenario;
  weights?: Partial<Weights>;
  tools: RoomTool[];
  caps?: Partial<Record<PowerRole, number>>;
  deal?: Headcounts;
  informed?: number;
  turnSeconds?: number;
  sharing?: boolean;
  obstacleLimit?: number;
  birdView?: boolean;
  voting?: "live" | "locked" | "sealed";
  voteSeconds?: number;
  paused?: boolean;
  flySeconds?: number;
  question?: Question;
  goal?: Goal;
  result?: Result;
  compare?: boolean;
  plots?: string[];
  table?: string;
}

/** A checked lesson, with its presets written out. As JSON, it reads back the same. */
export interface Lesson extends Omit<LessonSummary, "name"> {
  version: typeof LESSON_VERSION;
  steps: Step[];
}

/** The scenario that a step flies: its own or the nearest earlier one. Without either it is the room's. */
export function scenarioAt(steps: Step[], index: number): Scenario | undefined {
  return steps.findLast((step, at) => at <= index && step.scenario)?.scenario;
}

/** What a step's round records. Any step with a goal or a clock is a round, even if it does not say so. */
export function resultOf({ result, goal, flySeconds }: Step): Result | undefined {
  if (result) return result;
  if (goal) return { measures: [goal.measure, "seconds"] };
  return flySeconds ? { measures: ["polarization"] } : undefined;
}

/** How near to the waypoint a bird must be to count as there. */
export function radiusOf({ goal, result }: Step): number | undefined {
  return goal?.radius ?? result?.radius;
}
