import { accessSync, constants, existsSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { Kysely, type SqliteDatabase, SqliteDialect } from "kysely";
import Sqlite from "libsql";
import { migrate } from "./migrations.ts";
import type { Database } from "./tables.ts";

export const DATABASE_FILE = "flockroom.db";
/** Reading every page of a larger file would hold up each start. */
const THOROUGH_CHECK_BYTES = 256 * 1024 * 1024;

export async function openSqlite(folder: string): Promise<Database> {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot write to the data folder ${folder} (${code}). Choose another with --data.`);
  }

  const file = join(folder, DATABASE_FILE);
  const isNew = !existsSync(file);
  let sqlite: Sqlite.Database | undefined;
  try {
    sqlite = new Sqlite(file);
    // Nodes of a cluster on one machine may share the file.
    sqlite.exec("pragma busy_timeout = 1000");
    if (isNew) sqlite.exec("pragma auto_vacuum = full");
    else checkWhole(sqlite, statSync(file).size);
    const db: Database = new Kysely({ dialect: new SqliteDialect({ database: reusingStatements(sqlite) }) });
    await migrate(db, "sqlite");
    // With a write-ahead log, a commit survives the process's death without waiting for the disk, and a
    // power cut costs the last moments but never the file. Deleted names are overwritten, not just unlinked.
    sqlite.exec(`pragma journal_mode = wal; pragma synchronous = normal; pragma foreign_keys = on;
      pragma secure_delete = on; pragma journal_size_limit = ${4 << 20}`);
    return db;
  } catch (error) {
    sqlite?.close();
    throw new Error(`Cannot open ${file}: ${(error as Error).message}. The file is unchanged.`);
  }
}

function checkWhole(sqlite: Sqlite.Database, fileBytes: number): void {
  const ask = (query: string): string => String((sqlite.prepare(query).raw().all() as unknown[][])[0][0]);
  let verdict: string;
  try {
    // SQLite notices missing pages on its first read, but pads a partial one with zeros.
    ask("select count(*) from sqlite_master");
    if (fileBytes % Number(ask("pragma page_size")) !== 0) verdict = "it ends within a page";
    else verdict = fileBytes <= THOROUGH_CHECK_BYTES ? ask("pragma quick_check(1)") : "ok";
  } catch (error) {
    if (!/^SQLITE_(CORRUPT|NOTADB)/.test((error as { code?: string }).code ?? "")) throw error;
    verdict = (error as Error).message;
  }
  if (verdict !== "ok") {
    throw new Error(
      `it is damaged or cut short (${verdict}); restore a backup, or move it away to start anew`,
    );
  }
}

/**
 * libsql frees a statement only when the garbage collector gets round to it, so each is prepared once. It
 * also lacks the `reader` flag by which Kysely tells queries from commands.
 */
function reusingStatements(sqlite: Sqlite.Database): SqliteDatabase {
  const statements = new Map<string, ReturnType<SqliteDatabase["prepare"]>>();
  return {
    close() {
      try {
        // libsql leaves the log beside the file; folded in, the file alone is a whole backup.
        sqlite.exec("pragma wal_checkpoint(truncate)");
      } catch {
        // On a full disk the log stays, and the next start reads it.
      }
      sqlite.close();
    },
    prepare(text) {
      let statement = statements.get(text);
      if (!statement) {
        const prepared = sqlite.prepare(text);
        statement = {
          reader: prepared.columns().length > 0,
          all: (values) => prepared.all(values),
          // A full disk ends the transaction by itself, and a failed rollback would hide that cause.
          run: (values) =>
            text === "rollback" && !sqlite.inTransaction
              ? { changes: 0, lastInsertRowid: 0 }
              : prepared.run(values),
          iterate: (values) => prepared.iterate(values),
        };
        statements.set(text, statement);
      }
      return statement;
    },
  };
}
