import { join } from "node:path";
import Sqlite from "libsql";
import pg from "pg";
import { DATABASE_FILE } from "../../server/store/sqlite.ts";

/** Another program's connection to a data folder's database. It has the same two methods as the next. */
export function sqliteClient(data) {
  const sqlite = new Sqlite(join(data, DATABASE_FILE));
  sqlite.exec("pragma busy_timeout = 10000");
  return {
    query: async (text) => (/^select/.test(text) ? sqlite.prepare(text).all() : void sqlite.exec(text)),
    end: async () => void sqlite.close(),
  };
}

export async function postgresClient(url) {
  // A pool of one, which makes queries take turns.
  const client = new pg.Pool({ connectionString: url, max: 1, idleTimeoutMillis: 0 }).on("error", () => {});
  return { query: async (text) => (await client.query(text)).rows, end: () => client.end() };
}

/** Gives `use` a client, and ends it afterwards. */
export async function using(connecting, use) {
  const client = await connecting;
  try {
    return await use(client);
  } finally {
    await client.end();
  }
}

/** A room's stored values, by kind and id. */
export async function storedItems(store, code) {
  const items = {};
  for (const { kind, id, value } of await store.query(`select * from items where code = '${code}'`))
    items[kind] = { ...items[kind], [id]: JSON.parse(value) };
  return items;
}

export const readiness = async (server) => (await server.request("/readyz")).status;

export const obstacleXs = ({ state }) =>
  Object.values(state.obstacles)
    .map(({ x }) => x)
    .sort((a, b) => a - b);

/** Places an obstacle, and waits until its owner sees it. */
export function place(client, x) {
  client.send("obstacle:place", { x, y: 60 });
  return client.until(() => obstacleXs(client).includes(x));
}
