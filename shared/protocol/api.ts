import type { ModelSpec } from "../scenario/model-spec.ts";
import type { LessonSummary, ResultRow, Translated } from "./lesson.ts";
import type { Mode } from "./state.ts";

/** The answer to `POST /api/rooms`. */
export interface CreatedRoom {
  code: string;
  hostKey: string;
  joinUrl: string;
  hostUrl: string;
  displayUrl: string;
}

/** The answer to `GET /api/rooms/:code`. */
export interface RoomDescription {
  code: string;
  mode: Mode;
  model: string;
  birds: number;
  participants: number;
  /** The address most likely to work from other people's devices. */
  joinUrl: string;
  /** The same page on this machine's other networks, likeliest first. */
  otherJoinUrls: string[];
  /** True when the server listens on loopback alone, so that no other device can join. */
  localOnly: boolean;
}

export interface PresetSummary {
  name: string;
  title: string;
  summary: string;
  model: string;
}

/** The answer to `GET /api/catalogue`. */
export interface Catalogue {
  models: ModelSpec[];
  presets: PresetSummary[];
  lessons: LessonSummary[];
}

export const MARK_KINDS = ["weights", "reveal", "step", "goal", "scenario", "reset", "branch"] as const;

export interface Mark {
  position: number;
  /** `weights` is a change in the result of a live vote. */
  kind: (typeof MARK_KINDS)[number];
  detail: Record<string, unknown>;
}

/** The answer to `GET /api/rooms/:code/timeline`. Positions count frames; `end` is one past the last. */
export interface Timeline {
  start: number;
  end: number;
  marks: Mark[];
  /** Where each lesson began. Absent if none has. */
  lessons?: { position: number; title: Translated }[];
}

/** Each is at `GET /api/rooms/:code/NAME.csv`. */
export const SHEETS = ["results", "answers", "votes", "metrics", "events"] as const;
export type Sheet = (typeof SHEETS)[number];

/** How a class answered one question. `step` and `correct` count from 0. */
export interface QuestionRecord {
  step: number;
  text: Translated;
  choices: Translated[];
  counts: number[];
  correct?: number;
  /** How many were there but gave no answer. */
  unanswered: number;
  /** The flock did not bear the correct choice out. */
  unexpected?: boolean;
}

/** `GET /api/rooms/:code/report` gives `{ lessons }`, a list of these. */
export interface LessonRecord {
  /** The first release did not record it. */
  title?: Translated;
  /** Milliseconds since 1970. */
  startedAt: number;
  results: ResultRow[];
  questions: QuestionRecord[];
}
