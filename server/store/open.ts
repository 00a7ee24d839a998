import type { Logger } from "pino";
import { lockFolder, openSqlite } from "./sqlite.ts";
import type { Database, Flavour, Unlock } from "./tables.ts";

interface Place {
  /** The folder of the SQLite database. */
  data: string;
  /** A PostgreSQL URL, to use in its place. */
  database?: string;
  /** Other nodes of the same cluster may use it too. */
  shared: boolean;
  log: Logger;
}

export interface Store {
  db: Database;
  flavour: Flavour;
  close(): Promise<void>;
}

/** Locks a server's database, and then opens it. Only the driver that it needs is loaded. */
export async function openStore({ data, database, shared, log }: Place): Promise<Store> {
  if (!database) return opened("sqlite", await lockFolder(data, shared), () => openSqlite(data));
  const { openPostgres } = await import("./postgres.ts");
  const { lockDatabase } = await import("./postgres-lock.ts");
  return opened("postgres", await lockDatabase(database, shared, log), () => openPostgres(database, log));
}

async function opened(flavour: Flavour, unlock: Unlock, open: () => Promise<Database>): Promise<Store> {
  try {
    const db = await open();
    return { db, flavour, close: () => db.destroy().finally(unlock) };
  } catch (error) {
    await unlock();
    throw error;
  }
}
