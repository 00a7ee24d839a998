import type { Weights } from "../scenario/weights.ts";
import type { AvatarRole } from "./stage.ts";

/** A text by language code. English is always there. */
export type Translated = { en: string } & Record<string, string>;

export interface LessonSummary {
  name: string;
  title: Translated;
  summary: Translated;
  minutes: number;
}

/** A predict-first question. What the class answered stays on the server until the host reveals it. */
export interface QuestionView {
  text: Translated;
  choices: Translated[];
  /** How many have answered. */
  answered: number;
  revealed?: {
    counts: number[];
    correct?: number;
    /** With the class's own figures filled in. */
    explanation?: Translated;
    /**
     * Why the usual explanation is withheld: the flock did something else, so no choice is marked correct,
     * or the class skipped a round that it speaks of.
     */
    withheld?: "unexpected" | "unmeasured";
  };
}

/** Something for the whole class to bring about, which the server measures. */
export interface GoalView {
  text: Translated;
  measure: string;
  /** For `atWaypoint`: how near counts as there. */
  radius?: number;
  atLeast?: number;
  atMost?: number;
  holdSeconds: number;
}

/** What a student should do, by the part that they have. `informed` is a bird that has been told the way. */
export type Tasks = Partial<Record<AvatarRole | "informed" | "observer", Translated>>;

/** A spell of flight that ends as a row of the results. */
export interface RoundView {
  /** Counts the tries at this step, from 1. */
  number: number;
  /** How long it may last. */
  seconds?: number;
  /** Of the area round the waypoint in which it counts birds, with or without a goal. */
  radius?: number;
  ended: boolean;
}

/** Seconds of flight, so a pause stops both. */
export interface LessonClock {
  flown: number;
  /** Until the dealt roles pass on, or 0 if they will not. */
  turnLeft: number;
}

/** What one round came to. */
export interface ResultRow {
  /** Counts from 0. */
  step: number;
  /** What was changed for this round. */
  label: Translated;
  /** The weights at its end, if the class could vote on them. */
  vote?: Weights;
  /** What was measured. Rows with the same first measure share a table, and are charted by it. */
  measures: string[];
  /** Rounded. A measure has no value if it could not be taken, such as the time to a goal that was missed. */
  values: Record<string, number>;
  /** Whether its goal was met, if it had one. */
  met?: boolean;
  flown: number;
  /** It was left before its time was up. */
  cutShort?: boolean;
}

export const PENDING = ["answers", "reveal", "explain", "start"] as const;

/** The present step of a lesson, as everybody may see it. */
export interface LessonView {
  title: Translated;
  /** Counts from 0. */
  step: number;
  stepTitles: Translated[];
  prompt: Translated;
  question?: QuestionView;
  goal?: GoalView;
  tasks?: Tasks;
  round?: RoundView;
  /** The metrics worth plotting at this step. When absent, the page chooses. */
  plots?: string[];
  /** The first measure of the results that belong on the screen. */
  table?: string;
  /** For now, only a seat that is `informed` may be shown the waypoint or the goal's area. */
  secretWaypoint?: boolean;
  /** `metrics` messages also hold `modelPolarization`, to be plotted with the class's own. */
  compare?: boolean;
  /** What `host:next` will do within this step. When absent, it moves on. */
  pending?: (typeof PENDING)[number];
}

export interface GoalProgress {
  /** The measure as it is now. */
  value: number;
  /** How much of `holdSeconds` it has held, from 0 to 1. */
  held: number;
  met: boolean;
}
