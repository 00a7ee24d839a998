import { setImmediate as nextTurn } from "node:timers/promises";
import { sql } from "kysely";
import { lastEvent } from "./history.ts";
import { defaultExhibitCode, deleteRoom } from "./rooms.ts";
import type { Database, Flavour } from "./tables.ts";

interface Retention {
  /** Anything last used before this time goes. */
  oldest: number;
  /** Only the recordings of rooms used since this time can have outgrown their size. */
  grownSince: number;
  recordingBytes: number;
  recordingEvents: number;
}

/** Deletes what has outlived its retention, and gives the number of rooms that went. */
export async function sweep(db: Database, flavour: Flavour, retention: Retention): Promise<number> {
  const { oldest, grownSince } = retention;
  const rooms = db.selectFrom("rooms").select("code");
  const unused = await rooms
    .where("touched_at", "<", oldest)
    .where("code", "!=", (await defaultExhibitCode(db)) ?? "")
    .execute();
  for (const { code } of unused) await deleteRoom(db, flavour, code);
  await db.deleteFrom("segments").where("stored_at", "<", oldest).execute();
  await db.deleteFrom("events").where("stored_at", "<", oldest).execute();
  for (const { code } of await rooms.where("touched_at", ">=", grownSince).execute()) {
    await trimRecording(db, code, retention);
    await nextTurn();
  }
  return unused.length;
}

async function trimRecording(
  db: Database,
  code: string,
  { recordingBytes, recordingEvents }: Retention,
): Promise<void> {
  await sql`delete from segments where code = ${code} and start in (
    select start from (
      select start, sum(size) over (order by start desc) as kept from segments where code = ${code}
    ) as running where kept > ${recordingBytes})`.execute(db);
  const last = (await lastEvent(db, code))?.seq ?? 0;
  await db
    .deleteFrom("events")
    .where("code", "=", code)
    .where("seq", "<=", last - recordingEvents)
    .execute();
}

export async function storedBytes(db: Database, flavour: Flavour): Promise<number> {
  // PostgreSQL's files do not shrink after a delete, so there the rows are added up instead.
  const query =
    flavour === "sqlite"
      ? sql`select (page_count - freelist_count) * page_size as bytes
          from pragma_page_count(), pragma_freelist_count(), pragma_page_size()`
      : sql`select (select coalesce(sum(size), 0) from segments)
          + (select coalesce(sum(octet_length(checkpoint)), 0) from flocks)
          + (select coalesce(sum(octet_length(value)), 0) from items)
          + (select coalesce(sum(octet_length(detail) + 64), 0) from events) as bytes`;
  const { rows } = await query.execute(db);
  return Number((rows[0] as { bytes: number | string }).bytes);
}
