import { Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import type { Logger } from "pino";
import { migrate } from "./migrations.ts";
import type { Database } from "./tables.ts";

export async function openPostgres(url: string, log: Logger): Promise<Database> {
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: 5000, query_timeout: 30_000 });
  // A connection that breaks emits an error, which would end the process if nobody listened.
  pool.on("error", (error) => log.warn({ cause: error.message }, "lost a database connection"));
  pool.on("connect", (client) => client.on("error", () => {}));
  const db: Database = new Kysely({ dialect: new PostgresDialect({ pool }) });
  try {
    await migrate(db, "postgres");
    return db;
  } catch (error) {
    await db.destroy();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot open the database at ${new URL(url).host}: ${message || code}. It is unchanged.`);
  }
}
