import type { Compilable, CompiledQuery, QueryResult } from "kysely";
import type { Database, Tables } from "./tables.ts";

type Query<Values> = (tx: Database, values: Values) => Promise<QueryResult<unknown>>;

/**
 * Building a query costs Kysely more than running it costs SQLite, so `build` is called only once. It is
 * given each value's name in place of the value, and must pass nothing else as a parameter.
 */
function compiled<Values>(build: (values: Values) => Compilable): Query<Values> {
  const query: CompiledQuery = build(new Proxy({}, { get: (_, name) => name }) as Values).compile();
  const names = query.parameters as (keyof Values)[];
  return (tx, values) => tx.executeQuery({ ...query, parameters: names.map((name) => values[name]) });
}

type Room = Tables["rooms"];
type Item = Tables["items"];

export interface SaveQueries {
  touchRoom: Query<Pick<Room, "code" | "epoch" | "touched_at">>;
  putItem: Query<Item>;
  deleteItem: Query<Omit<Item, "value">>;
  addEvent: Query<Tables["events"]>;
}

function compileFor(db: Database): SaveQueries {
  return {
    touchRoom: compiled(({ code, epoch, touched_at }) =>
      db.updateTable("rooms").set({ touched_at }).where("code", "=", code).where("epoch", "=", epoch),
    ),
    putItem: compiled(({ code, kind, id, value }) =>
      db
        .insertInto("items")
        .values({ code, kind, id, value })
        .onConflict((conflict) =>
          conflict
            .columns(["code", "kind", "id"])
            .doUpdateSet((row) => ({ value: row.ref("excluded.value") })),
        ),
    ),
    deleteItem: compiled(({ code, kind, id }) =>
      db.deleteFrom("items").where("code", "=", code).where("kind", "=", kind).where("id", "=", id),
    ),
    addEvent: compiled(({ code, seq, at, stored_at, position, kind, detail }) =>
      db
        .insertInto("events")
        .values({ code, seq, at, stored_at, position, kind, detail })
        .onConflict((conflict) => conflict.doNothing()),
    ),
  };
}

const byDatabase = new WeakMap<Database, SaveQueries>();

/** The queries that a busy room runs many times a second, in this database's dialect. */
export function saveQueries(db: Database): SaveQueries {
  const queries = byDatabase.get(db) ?? compileFor(db);
  byDatabase.set(db, queries);
  return queries;
}
