import pg from "pg";
import type { Logger } from "pino";
import { cannotOpen, connectionTo, metLock } from "./postgres.ts";
import type { Unlock } from "./tables.ts";

const RETAKE_MS = 1000;
/** Any number will do. The lock's other half is the schema, since each schema has rooms of its own. */
const SERVER_LOCK = 0xf10d;

/** With these, PostgreSQL notices within half a minute that the holder's machine has lost its power. */
const SETTINGS = `set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5;
  set tcp_keepalives_count = 3; set lock_timeout = 1000`;

/** Keeps other servers out of a database, except that nodes of a cluster may share it. */
export async function lockDatabase(url: string, shared: boolean, log: Logger): Promise<Unlock> {
  let holder: pg.Client | undefined;
  let taking: Promise<void> | undefined;

  async function take(): Promise<void> {
    const client = new pg.Client(connectionTo(url)).on("error", () => {});
    try {
      await client.connect();
      await client.query(`${SETTINGS};
        select pg_advisory_lock${shared ? "_shared" : ""}(${SERVER_LOCK}, hashtext(current_schema()))`);
    } catch (error) {
      void client.end();
      if (!metLock(error)) throw cannotOpen(url, error);
      throw new Error(
        `The database at ${new URL(url).host} is in use by another Flockroom server. Stop that one, or give both the same --redis.`,
      );
    }
    holder = client.once("end", () => {
      holder = undefined;
    });
  }

  await take();
  // The lock ends with its connection, as when PostgreSQL restarts.
  let lastCause = "";
  const timer = setInterval(() => {
    if (holder) return;
    taking ??= take()
      .catch(({ message: cause }: Error) => {
        if (cause !== lastCause) log.warn({ cause }, "cannot lock the database again");
        lastCause = cause;
      })
      .finally(() => {
        taking = undefined;
      });
  }, RETAKE_MS).unref();
  return async () => {
    clearInterval(timer);
    await taking;
    await holder?.end();
  };
}
