import { setTimeout as sleep } from "node:timers/promises";
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type QueryResult,
  SqliteAdapter,
  type SqliteDatabase,
  SqliteDriver,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from "kysely";
import { isBusy, type Libsql } from "./libsql.ts";
import { LOCK_WAIT_MS } from "./tables.ts";

const POLL_MS = 20;
const WRITES = /^\s*(insert|update|delete)\b/i;

export function libsqlDialect(sqlite: Libsql): Dialect {
  return {
    createDriver: () => new WaitingDriver(sqlite),
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}

/**
 * libsql never resets a prepared statement that met a lock, and if that was a write, no commit works again.
 * So every write first takes the lock with `exec`, which leaves nothing behind. The waiting is done here,
 * because SQLite's own would stop the thread, and every room with it.
 */
class WaitingDriver extends SqliteDriver {
  private readonly sqlite: Libsql;

  constructor(sqlite: Libsql) {
    super({ database: reusingStatements(sqlite) });
    this.sqlite = sqlite;
  }

  override async acquireConnection(): Promise<DatabaseConnection> {
    const connection = await super.acquireConnection();
    return {
      executeQuery: (query) => this.execute(connection, query),
      streamQuery: (query, chunkSize) => connection.streamQuery(query, chunkSize),
    };
  }

  override beginTransaction(): Promise<void> {
    return this.whenFree(async () => void this.sqlite.exec("begin immediate"));
  }

  override async commitTransaction(): Promise<void> {
    this.sqlite.exec("commit");
  }

  override async rollbackTransaction(): Promise<void> {
    // A full disk ends the transaction by itself, and a failed rollback would hide that cause.
    if (this.sqlite.inTransaction) this.sqlite.exec("rollback");
  }

  private async execute<Row>(
    connection: DatabaseConnection,
    query: CompiledQuery,
  ): Promise<QueryResult<Row>> {
    const run = (): Promise<QueryResult<Row>> => connection.executeQuery(query);
    if (this.sqlite.inTransaction) return run();
    if (!WRITES.test(query.sql)) return this.whenFree(run);
    await this.beginTransaction();
    try {
      const result = await run();
      await this.commitTransaction();
      return result;
    } finally {
      await this.rollbackTransaction();
    }
  }

  private async whenFree<T>(attempt: () => Promise<T>): Promise<T> {
    for (const deadline = performance.now() + LOCK_WAIT_MS; ; ) {
      try {
        return await attempt();
      } catch (error) {
        if (!isBusy(error) || performance.now() > deadline) throw error;
      }
      // There is one connection, and reads may use it meanwhile.
      await this.releaseConnection();
      await sleep(POLL_MS);
      await super.acquireConnection();
    }
  }
}

/**
 * libsql frees a statement only when the garbage collector gets round to it, so each is prepared once. It
 * also lacks the `reader` flag by which Kysely tells queries from commands.
 */
function reusingStatements(sqlite: Libsql): SqliteDatabase {
  const statements = new Map<string, ReturnType<SqliteDatabase["prepare"]>>();
  return {
    close() {
      try {
        // libsql leaves the log beside the file; folded in, the file alone holds everything.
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
          run: (values) => prepared.run(values),
          iterate: (values) => prepared.iterate(values),
        };
        statements.set(text, statement);
      }
      return statement;
    },
  };
}
