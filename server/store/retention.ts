import { sql } from "kysely";
import { residentCode } from "./rooms.ts";
import type { Database, Flavour } from "./tables.ts";

export interface Retention {
  /** Anything last used before this time goes. */
  oldest: number;
  recordingBytes: number;
  recordingEvents: number;
}

/** Deletes what has outlived its retention, and gives the number of rooms that went. */
export async function sweep(
  db: Database,
  { oldest, recordingBytes, recordingEvents }: Retention,
): Promise<number> {
  const { numDeletedRows } = await db
    .deleteFrom("rooms")
    .where("touched_at", "<", oldest)
    .where("code", "!=", (await residentCode(db)) ?? "")
    .executeTakeFirstOrThrow();
  await db.deleteFrom("segments").where("stored_at", "<", oldest).execute();
  await db.deleteFrom("events").where("stored_at", "<", oldest).execute();
  await sql`delete from segments where (code, start) in (
    select code, start from (
      select code, start, sum(size) over (partition by code order by start desc) as kept from segments
    ) as running where kept > ${recordingBytes})`.execute(db);
  const { rows: crowded } = await sql<{ code: string; last: number }>`
    select code, max(seq) as last from events group by code having count(*) > ${recordingEvents}`.execute(db);
  for (const { code, last } of crowded) {
    await db
      .deleteFrom("events")
      .where("code", "=", code)
      .where("seq", "<=", last - recordingEvents)
      .execute();
  }
  return Number(numDeletedRows);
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
