import type Sqlite from "libsql";

export type Libsql = Sqlite.Database;

/** libsql is native code that some platforms lack, so only those who use SQLite load it. */
export async function loadLibsql(): Promise<(file: string) => Libsql> {
  try {
    const { default: Sqlite } = await import("libsql");
    return (file) => new Sqlite(file);
  } catch (error) {
    const [cause] = (error as Error).message.split("\n");
    throw new Error(
      `SQLite cannot be loaded on ${process.platform} ${process.arch} (${cause}). ` +
        "Keep rooms in PostgreSQL with --database, or install Flockroom again with an x64 build of Node.",
    );
  }
}

/** Another connection holds a lock that this one needs. */
export function isBusy(error: unknown): boolean {
  return (error as { code?: string }).code?.startsWith("SQLITE_BUSY") ?? false;
}
