import { accessSync, constants, existsSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { Kysely, sql } from "kysely";
import { isBusy, type Libsql, loadLibsql } from "./libsql.ts";
import { migrate } from "./migrations.ts";
import { libsqlDialect } from "./sqlite-dialect.ts";
import type { Database, Unlock } from "./tables.ts";

export const DATABASE_FILE = "flockroom.db";
export const LOCK_FILE = "flockroom.lock";
/** Reading every page of a larger file would hold up each start. */
const THOROUGH_CHECK_BYTES = 256 * 1024 * 1024;

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot write to the data folder ${folder} (${code}). Choose another with --data.`);
  }
}

/**
 * Keeps other servers out of a folder, except that nodes of a cluster may share it. The lock is SQLite's own,
 * on an empty database, so the operating system lifts it when the process ends in any way.
 */
export async function lockFolder(folder: string, shared: boolean): Promise<Unlock> {
  const connect = await loadLibsql();
  makeFolder(folder);
  const file = join(folder, LOCK_FILE);
  let lock: Libsql | undefined;
  try {
    lock = connect(file);
    lock.exec("pragma busy_timeout = 1000; pragma journal_mode = memory");
    lock.exec(shared ? "begin; select count(*) from sqlite_master" : "begin exclusive");
    return async () => void lock?.close();
  } catch (error) {
    lock?.close();
    throw new Error(
      isBusy(error)
        ? `The data folder ${folder} is in use by another Flockroom server. Stop that one, or choose another folder with --data.`
        : `Cannot lock ${file}: ${(error as Error).message}.`,
    );
  }
}

export async function openSqlite(folder: string): Promise<Database> {
  const connect = await loadLibsql();
  makeFolder(folder);
  const file = join(folder, DATABASE_FILE);
  const isNew = !existsSync(file);
  let sqlite: Libsql | undefined;
  try {
    sqlite = connect(file);
    // Nodes of a cluster on one machine may open the file together.
    sqlite.exec("pragma busy_timeout = 1000");
    if (isNew) sqlite.exec("pragma auto_vacuum = full");
    else checkWhole(sqlite, statSync(file).size);
    const db: Database = new Kysely({ dialect: libsqlDialect(sqlite) });
    await migrate(db, "sqlite");
    // With a write-ahead log, a commit survives the process's death without waiting for the disk, and a
    // power cut costs the last moments but never the file. Deleted names are overwritten, not just unlinked.
    await sql`pragma journal_mode = wal`.execute(db);
    sqlite.exec(`pragma synchronous = normal; pragma foreign_keys = on; pragma secure_delete = on;
      pragma journal_size_limit = ${4 << 20}; pragma busy_timeout = 0`);
    return db;
  } catch (error) {
    sqlite?.close();
    throw new Error(`Cannot open ${file}: ${(error as Error).message}. The file is unchanged.`);
  }
}

function checkWhole(sqlite: Libsql, fileBytes: number): void {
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
