import { afterAll, beforeAll } from "vitest";
import { openSqlite } from "../../server/store/sqlite.ts";
import { removeFolder, scratchFolder } from "./server.ts";

/** A real database for one test file. It is in `db` once the tests run. */
export function scratchDatabase() {
  const store = { db: undefined };
  let folder;
  beforeAll(async () => {
    folder = scratchFolder();
    store.db = await openSqlite(folder);
  });
  afterAll(async () => {
    await store.db.destroy();
    removeFolder(folder);
  });
  return store;
}
