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
  revealed?: { counts: number[]; correct?: number; explanation?: Translated };
}

/** Something for the whole class to bring about, which the server measures. */
export interface GoalView {
  text: Translated;
  atLeast?: number;
  atMost?: number;
  holdSeconds: number;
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
