import { type CreateTableBuilder, sql } from "kysely";
import type { Database, Flavour } from "./tables.ts";

type Migration = (db: Database, flavour: Flavour) => Promise<void>;

/** A database's version is how many of these it has had. Add to the end; never change a released one. */
const MIGRATIONS: Migration[] = [
  async (db, flavour) => {
    const blob = flavour === "postgres" ? "bytea" : "blob";
    const ofRoom = (table: string): CreateTableBuilder<string, string> =>
      db.schema
        .createTable(table)
        .addColumn("code", "text", (column) => column.references("rooms.code").onDelete("cascade"));

    await db.schema
      .createTable("rooms")
      .addColumn("code", "text", (column) => column.primaryKey())
      .addColumn("mode", "text")
      .addColumn("host_key_hash", "text")
      .addColumn("epoch", "integer")
      .addColumn("touched_at", "double precision")
      .execute();
    await ofRoom("items")
      .addColumn("kind", "text")
      .addColumn("id", "text")
      .addColumn("value", "text")
      .addPrimaryKeyConstraint("items_key", ["code", "kind", "id"])
      .execute();
    await ofRoom("flocks")
      .addColumn("checkpoint", blob)
      .addPrimaryKeyConstraint("flocks_key", ["code"])
      .execute();
    await ofRoom("segments")
      .addColumn("start", "integer")
      .addColumn("frames", "integer")
      .addColumn("stored_at", "double precision")
      .addColumn("size", "integer")
      .addColumn("data", blob)
      .addPrimaryKeyConstraint("segments_key", ["code", "start"])
      .execute();
    await ofRoom("events")
      .addColumn("seq", "integer")
      .addColumn("at", "double precision")
      .addColumn("stored_at", "double precision")
      .addColumn("position", "integer")
      .addColumn("kind", "text")
      .addColumn("detail", "text")
      .addPrimaryKeyConstraint("events_key", ["code", "seq"])
      .execute();
    for (const table of ["segments", "events"]) {
      await db.schema.createIndex(`${table}_age`).on(table).column("stored_at").execute();
    }
  },
];

/** Any number will do, so long as every node uses the same. */
const MIGRATION_LOCK = 0xf10c;

async function versionOf(db: Database): Promise<number> {
  const { rows } = await sql<{ version: number }>`select version from flockroom_version`.execute(db);
  return rows[0]?.version ?? 0;
}

/** Brings the database up to date in one transaction, and writes nothing to one that is newer. */
export async function migrate(db: Database, flavour: Flavour): Promise<void> {
  // An ordinary start needs no lock, so it works while another program holds one.
  if ((await versionOf(db).catch(() => 0)) === MIGRATIONS.length) return;
  await db.transaction().execute(async (tx) => {
    if (flavour === "postgres") {
      await sql`set local lock_timeout = 0`.execute(tx);
      await sql`select pg_advisory_xact_lock(${MIGRATION_LOCK})`.execute(tx);
    }
    await sql`create table if not exists flockroom_version (version integer not null)`.execute(tx);
    const version = await versionOf(tx);
    if (version > MIGRATIONS.length) {
      throw new Error(
        `it is version ${version}, and this release reads up to version ${MIGRATIONS.length}; upgrade Flockroom`,
      );
    }
    if (version === MIGRATIONS.length) return;
    for (const migration of MIGRATIONS.slice(version)) await migration(tx, flavour);
    await sql`delete from flockroom_version`.execute(tx);
    await sql`insert into flockroom_version values (${MIGRATIONS.length})`.execute(tx);
  });
}
