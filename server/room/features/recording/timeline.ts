import { clamp } from "../../../../shared/maths.ts";
import { MARK_KINDS, type Mark, type Timeline } from "../../../../shared/protocol/api.ts";
import { FRAMES_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import { eventsOf, recordedSpan } from "../../../store/history.ts";
import type { Database } from "../../../store/tables.ts";

/** A live vote's result moves many times while a class makes up its mind. That is one mark. */
const SAME_VOTE_FRAMES = 10 * FRAMES_PER_SECOND;

export async function timelineOf(db: Database, code: string, recordedUpTo = 0): Promise<Timeline> {
  const span = await recordedSpan(db, code);
  const end = Math.max(span.end, recordedUpTo);
  const marks: Mark[] = [];
  let lessons: Timeline["lessons"];
  for await (const event of eventsOf(db, code, [...MARK_KINDS, "lesson"])) {
    if (event.kind === "lesson") {
      const { title } = JSON.parse(event.detail);
      // An uploaded recording may hold anything.
      if (typeof title?.en !== "string") continue;
      const position = clamp(event.position, span.start, end);
      // A lesson of which nothing was recorded, or is kept, gives way to the next.
      lessons = [...(lessons ?? []).filter((each) => each.position < position), { position, title }];
      continue;
    }
    if (event.position < span.start) continue;
    const position = Math.min(event.position, end);
    const mark = { position, kind: event.kind as Mark["kind"], detail: JSON.parse(event.detail) };
    const last = marks.at(-1);
    if (mark.kind === "weights" && last?.kind === "weights" && position - last.position < SAME_VOTE_FRAMES) {
      last.detail = mark.detail;
    } else {
      marks.push(mark);
    }
  }
  return { start: span.start, end, marks, lessons };
}
