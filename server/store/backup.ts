import { existsSync } from "node:fs";
import { open, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { loadLibsql } from "./libsql.ts";
import { DATABASE_FILE, LOCK_FILE } from "./sqlite.ts";

const OWN_FILES = [LOCK_FILE, ...["", "-wal", "-shm", "-journal"].map((suffix) => DATABASE_FILE + suffix)];

/**
 * Copies a folder's database as it is at one moment, while servers go on writing to it. The copy gets its
 * name only once it is whole and on the disk. Errors of the file system are passed on with their codes.
 */
export async function backUp(folder: string, path: string): Promise<void> {
  const source = join(folder, DATABASE_FILE);
  if (!existsSync(source)) throw new Error(`there is no ${source}; name the server's folder with --data`);
  const target = await checkedTarget(path, await realpath(folder));
  const connect = await loadLibsql();
  const draft = `${target}.${process.pid}.tmp`;
  // It holds names and an exhibit's secret, so it is as private as the data folder.
  const handle = await open(draft, "wx", 0o600);
  try {
    const sqlite = connect(source);
    try {
      sqlite.exec("pragma busy_timeout = 10000");
      sqlite.exec(`vacuum into '${draft.replaceAll("'", "''")}'`);
    } finally {
      sqlite.close();
    }
    await handle.sync();
    await handle.close();
    await rename(draft, target);
  } finally {
    await handle.close();
    for (const leftover of [draft, `${draft}-journal`]) await rm(leftover, { force: true });
  }
}

/** Follows links, so that the rename replaces nothing but an ordinary file that no server uses. */
async function checkedTarget(path: string, folder: string): Promise<string> {
  const target = await realpath(path).catch(async () => join(await realpath(dirname(path)), basename(path)));
  const inUse = dirname(target) === folder && OWN_FILES.includes(basename(target).toLowerCase());
  if (inUse || existsSync(`${target}-wal`)) throw new Error("it belongs to a database that may be in use");
  const existing = await stat(target).catch(() => undefined);
  if (existing && !existing.isFile()) throw new Error("it is not an ordinary file");
  return target;
}
