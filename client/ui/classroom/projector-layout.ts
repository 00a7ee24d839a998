import type { LessonView, ResultRow } from "../../../shared/protocol/lesson.ts";
import { isAsking } from "./task.ts";

/** More plots, votes and charts than this would each be too small for the back row. */
const MOST_PANELS = 3;
export const MOST_PLOTS = 2;

interface Situation {
  lesson?: LessonView;
  results: ResultRow[];
  paused: boolean;
  /** A replay or an experiment has the screen, and the step waits. */
  interrupted: boolean;
  /** Students can vote just now, or their vote is what the flock flies by. */
  voting: boolean;
}

export interface ProjectorLayout {
  /** What gets most of the screen. */
  focus: "question" | "flock" | "results";
  votes: boolean;
  /** When absent, those that tell most about the model. */
  plots?: string[];
  rows: ResultRow[];
}

/** What the projector shows at this moment of a lesson. */
export function layoutOf({ lesson, results, paused, interrupted, voting }: Situation): ProjectorLayout {
  if (!lesson) return { focus: "flock", votes: voting, rows: [] };
  const { round, table, compare } = lesson;
  const plots = compare ? [...new Set(["polarization", ...(lesson.plots ?? [])])] : lesson.plots;
  if (interrupted) return { focus: "flock", votes: true, plots, rows: [] };
  const rows = results.filter(({ measures }) => measures[0] === table);
  if (isAsking(lesson)) return { focus: "question", votes: false, plots: paused ? [] : plots, rows };
  if (rows.length > 0 && (round ? round.ended && paused : !voting)) {
    return { focus: "results", votes: false, plots, rows };
  }
  const hasRoom = Number(voting) + (plots?.length ?? MOST_PLOTS) < MOST_PANELS;
  return { focus: "flock", votes: voting, plots, rows: hasRoom ? rows : [] };
}
