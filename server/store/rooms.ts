import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import type { Mode } from "../../shared/protocol/state.ts";
import type { Batch, ItemRow } from "./journal.ts";
import { type SaveQueries, saveQueries } from "./save-queries.ts";
import { type Database, type Flavour, fromBlob, type Tables, toBlob } from "./tables.ts";

export interface RoomHeader {
  code: string;
  mode: Mode;
  hostKeyHash: string;
}

export interface StoredRoom extends RoomHeader {
  epoch: number;
  items: ItemRow[];
  checkpoint?: Uint8Array;
}

/** The room was deleted, or another process has woken it. */
export class LostRoomError extends Error {}

/** Answers false when the code is taken. */
export function insertRoom(db: Database, header: RoomHeader, batch: Batch, now: number): Promise<boolean> {
  const { code, mode, hostKeyHash } = header;
  return db.transaction().execute(async (tx) => {
    const { numInsertedOrUpdatedRows } = await tx
      .insertInto("rooms")
      .values({ code, mode, host_key_hash: hostKeyHash, epoch: 0, touched_at: now })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow();
    if (!numInsertedOrUpdatedRows) return false;
    await writeBatch(tx, saveQueries(db), code, batch, now);
    return true;
  });
}

function roomRow(db: Database, code: string): Promise<Tables["rooms"] | undefined> {
  return db.selectFrom("rooms").selectAll().where("code", "=", code).executeTakeFirst();
}

export async function findRoom(db: Database, code: string): Promise<RoomHeader | undefined> {
  const row = await roomRow(db, code);
  return row && { code, mode: row.mode as Mode, hostKeyHash: row.host_key_hash };
}

/** Reads a room and makes the caller its only writer. `shared` says that other processes use the store. */
export async function claimRoom(db: Database, code: string, shared = false): Promise<StoredRoom | undefined> {
  const room = await db
    .transaction()
    .execute(async (tx) => {
      await tx
        .updateTable("rooms")
        .set((row) => ({ epoch: row("epoch", "+", 1) }))
        .where("code", "=", code)
        .execute();
      return roomRow(tx, code);
    })
    .catch((error) => {
      // With the old epoch, the last owner could go on writing too.
      if (shared) throw error;
      // A lone server has no rival, so on a full disk its room still opens: saving reports the trouble.
      return roomRow(db, code);
    });
  if (!room) return undefined;
  const items = await db
    .selectFrom("items")
    .select(["kind", "id", "value"])
    .where("code", "=", code)
    .execute();
  const flock = await db
    .selectFrom("flocks")
    .select("checkpoint")
    .where("code", "=", code)
    .executeTakeFirst();
  return {
    code,
    mode: room.mode as Mode,
    hostKeyHash: room.host_key_hash,
    epoch: room.epoch,
    items,
    checkpoint: flock && fromBlob(flock.checkpoint),
  };
}

export function saveRoom(
  db: Database,
  { code, epoch }: Pick<StoredRoom, "code" | "epoch">,
  batch: Batch,
  now: number,
): Promise<void> {
  return db.transaction().execute(async (tx) => {
    const { numAffectedRows } = await saveQueries(db).touchRoom(tx, { code, epoch, touched_at: now });
    if (!numAffectedRows) throw new LostRoomError(`Room ${code} is no longer this process's`);
    await writeBatch(tx, saveQueries(db), code, batch, now);
  });
}

/** Changes nothing, but fails or waits as a save would while the database is locked or read-only. */
export async function tryWriting(db: Database): Promise<void> {
  await db.transaction().execute((tx) => tx.deleteFrom("rooms").where("code", "=", "").execute());
}

/** Marks the room that `serve --exhibit` brings back after every boot. Retention spares it. */
export const DEFAULT_EXHIBIT_ITEM = "resident";

export async function defaultExhibitCode(db: Database): Promise<string | undefined> {
  return (
    await db.selectFrom("items").select("code").where("kind", "=", DEFAULT_EXHIBIT_ITEM).executeTakeFirst()
  )?.code;
}

export async function replaceHostKey(db: Database, code: string, hostKeyHash: string): Promise<void> {
  await db.updateTable("rooms").set({ host_key_hash: hostKeyHash }).where("code", "=", code).execute();
}

export async function itemsOf<T>(db: Database, code: string, kind: string): Promise<T[]> {
  const rows = await db
    .selectFrom("items")
    .select("value")
    .where("code", "=", code)
    .where("kind", "=", kind)
    .execute();
  return rows.map(({ value }) => JSON.parse(value) as T);
}

const SEGMENTS_PER_DELETE = 8;

export async function deleteRoom(db: Database, flavour: Flavour, code: string): Promise<void> {
  // SQLite works on the main thread, where one long delete would freeze every live room.
  for (let deleted = SEGMENTS_PER_DELETE; deleted === SEGMENTS_PER_DELETE; await nextTurn()) {
    const { numAffectedRows } = await sql`delete from segments where code = ${code} and start in (
      select start from segments where code = ${code} limit ${SEGMENTS_PER_DELETE})`.execute(db);
    deleted = Number(numAffectedRows);
  }
  await db.deleteFrom("rooms").where("code", "=", code).execute();
  if (flavour === "sqlite") await emptyLog(db);
}

/** Otherwise deleted names would linger in the write-ahead log. Another process's work can be in the way. */
async function emptyLog(db: Database): Promise<void> {
  for (let attempt = 0; attempt < 20; attempt++) {
    const { rows } = await sql<{ busy: number }>`pragma wal_checkpoint(truncate)`.execute(db);
    if (!rows[0].busy) return;
    await sleep(50);
  }
}

async function writeBatch(
  tx: Database,
  queries: SaveQueries,
  code: string,
  batch: Batch,
  now: number,
): Promise<void> {
  for (const { kind, id, value } of batch.items.values()) {
    if (value === undefined) await queries.deleteItem(tx, { code, kind, id });
    else await queries.putItem(tx, { code, kind, id, value: JSON.stringify(value) });
  }
  if (batch.checkpoint !== undefined) await tx.deleteFrom("flocks").where("code", "=", code).execute();
  if (batch.checkpoint) {
    await tx
      .insertInto("flocks")
      .values({ code, checkpoint: toBlob(batch.checkpoint) })
      .execute();
  }
  // A batch whose commit went through unacknowledged is written again, so repeats must be harmless.
  for (const event of batch.events) await queries.addEvent(tx, { code, stored_at: now, ...event });
  for (const { start, frames, data } of batch.segments) {
    await tx
      .insertInto("segments")
      .values({ code, start, frames, stored_at: now, size: data.length, data: toBlob(data) })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
}
