import { Kysely, PostgresDialect, type PostgresPoolClient } from "kysely";
import pg from "pg";
import type { Logger } from "pino";
import { migrate } from "./migrations.ts";
import { type Database, LOCK_WAIT_MS } from "./tables.ts";

const APPLICATION = "flockroom";
/** A node that is silent for this long within a transaction has frozen or vanished, and must lose its locks. */
const STALLED_MS = 5000;

const BEGIN = `begin; set local lock_timeout = ${LOCK_WAIT_MS};
  set local idle_in_transaction_session_timeout = ${STALLED_MS}`;

/** PostgreSQL's own timeout misses a node that stopped half way through sending a statement. */
const END_STALLED = `select pg_terminate_backend(pid) from pg_stat_activity
  where application_name = '${APPLICATION}' and usename = current_user and datname = current_database()
    and xact_start is not null and wait_event = 'ClientRead'
    and state_change < now() - interval '${STALLED_MS} milliseconds'`;

export function connectionTo(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    application_name: APPLICATION,
    connectionTimeoutMillis: 5000,
    query_timeout: 30_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

/** The wait for a lock ran out. */
export function metLock(error: unknown): boolean {
  return error instanceof pg.DatabaseError && error.code === "55P03";
}

export function cannotOpen(url: string, error: unknown): Error {
  const { message, code } = error as NodeJS.ErrnoException;
  return new Error(`Cannot open the database at ${new URL(url).host}: ${message || code}. It is unchanged.`);
}

export async function openPostgres(url: string, log: Logger): Promise<Database> {
  const pool = new pg.Pool(connectionTo(url));
  // A connection that breaks emits an error, which would end the process if nobody listened.
  pool.on("error", (error) => log.warn({ cause: error.message }, "lost a database connection"));
  pool.on("connect", (client) => client.on("error", () => {}));
  const dialect = new PostgresDialect({ pool: { connect: () => borrow(pool), end: () => pool.end() } });
  const db: Database = new Kysely({ dialect });
  try {
    await migrate(db, "postgres");
    return db;
  } catch (error) {
    await db.destroy();
    throw cannotOpen(url, error);
  }
}

/** A connection whose transactions have time limits. One that broke or timed out is never used again. */
async function borrow(pool: pg.Pool): Promise<PostgresPoolClient> {
  const client = await pool.connect();
  let broken: Error | undefined;
  let blocked = false;
  async function query(text: string, values: unknown[]): Promise<pg.QueryResult> {
    if (broken) throw broken;
    try {
      if (text === "rollback" && blocked) return await client.query(`rollback; ${END_STALLED}`);
      return await client.query(text === "begin" ? BEGIN : text, values);
    } catch (error) {
      if (!(error instanceof pg.DatabaseError) || error.severity === "FATAL") broken = error as Error;
      else blocked ||= metLock(error);
      throw error;
    }
  }
  return { query: query as unknown as PostgresPoolClient["query"], release: () => client.release(broken) };
}
