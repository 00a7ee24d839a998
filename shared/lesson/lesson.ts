import type { GoalView, LessonSummary, Translated } from "../protocol/lesson.ts";
import type { AvatarRole, PowerRole } from "../protocol/stage.ts";
import type { RoomTool } from "../protocol/state.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Weights } from "../scenario/weights.ts";

export const LESSON_VERSION = 1;

export interface Question {
  text: Translated;
  choices: Translated[];
  /** Counts from 1, as a teacher would. Absent in a poll. */
  correct?: number;
  explanation?: Translated;
  /** How long the class watches the flock answer, before the explanation does. */
  watchSeconds: number;
}

export interface Goal extends GoalView {
  measure: string;
  /** For `atWaypoint`: how near counts as there. */
  radius?: number;
}

export type Headcounts = Partial<Record<AvatarRole, number>>;

export interface Step {
  title: Translated;
  prompt: Translated;
  notes?: Translated;
  /** Absent: the flock of the step before flies on. */
  scenario?: Scenario;
  weights?: Partial<Weights>;
  tools: RoomTool[];
  caps?: Partial<Record<PowerRole, number>>;
  deal?: Headcounts;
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
