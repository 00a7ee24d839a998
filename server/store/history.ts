import { setImmediate as nextTurn } from "node:timers/promises";
import type { EventRow, SegmentRow } from "./journal.ts";
import { type Database, fromBlob } from "./tables.ts";

const EVENTS_PER_PAGE = 500;

/** The first recorded position, and one past the last. */
export async function recordedSpan(db: Database, code: string): Promise<{ start: number; end: number }> {
  const segments = db.selectFrom("segments").select(["start", "frames"]).where("code", "=", code).limit(1);
  const first = await segments.orderBy("start", "asc").executeTakeFirst();
  const last = await segments.orderBy("start", "desc").executeTakeFirst();
  return { start: first?.start ?? 0, end: last ? last.start + last.frames : 0 };
}

export async function lastEvent(db: Database, code: string): Promise<EventRow | undefined> {
  const events = db.selectFrom("events").selectAll().where("code", "=", code);
  return events.orderBy("seq", "desc").limit(1).executeTakeFirst();
}

/** The segment that holds a position or, where the recording has a gap, the next one. */
export async function segmentFrom(
  db: Database,
  code: string,
  position: number,
): Promise<SegmentRow | undefined> {
  const segments = db
    .selectFrom("segments")
    .select(["start", "frames", "data"])
    .where("code", "=", code)
    .limit(1);
  const before = await segments.where("start", "<=", position).orderBy("start", "desc").executeTakeFirst();
  const row =
    before && position < before.start + before.frames
      ? before
      : await segments.where("start", ">", position).orderBy("start", "asc").executeTakeFirst();
  return row && { ...row, data: fromBlob(row.data) };
}

/** Reads one segment at a time, so that a long recording takes little memory. */
export async function* segmentsOf(db: Database, code: string): AsyncGenerator<SegmentRow> {
  for (
    let row = await segmentFrom(db, code, 0);
    row;
    row = await segmentFrom(db, code, row.start + row.frames)
  ) {
    yield row;
  }
}

/** In order, a page at a time; all of them when `kinds` is absent. */
export async function* eventsOf(
  db: Database,
  code: string,
  kinds?: readonly string[],
): AsyncGenerator<EventRow> {
  for (let after = -1; ; ) {
    const page = await db
      .selectFrom("events")
      .select(["seq", "at", "position", "kind", "detail"])
      .where("code", "=", code)
      .where("seq", ">", after)
      .$if(kinds !== undefined, (query) => query.where("kind", "in", kinds ?? []))
      .orderBy("seq")
      .limit(EVENTS_PER_PAGE)
      .execute();
    yield* page;
    if (page.length < EVENTS_PER_PAGE) return;
    after = page[page.length - 1].seq;
    // SQLite answers on the main thread, so without this live rooms would wait for the last page.
    await nextTurn();
  }
}
