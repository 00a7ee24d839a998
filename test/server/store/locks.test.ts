import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { expectOneLine, flockroom } from "../../support/command.ts";
import { classOf, SMALL_FLOCK } from "../../support/server.ts";
import { serversOf } from "../../support/servers.ts";
import { obstacleXs, place, readiness, sqliteClient, storedItems, using } from "../../support/stores.ts";

const whileLocked = (data, meanwhile) =>
  using(sqliteClient(data), async (other) => {
    await other.query("begin immediate");
    const result = await meanwhile();
    await other.query("rollback");
    return result;
  });

const storedXs = (data, code) =>
  using(sqliteClient(data), async (store) =>
    Object.values((await storedItems(store, code)).obstacle ?? {}).map(({ x }) => x),
  );

describe.concurrent("while another program holds SQLite's write lock", () => {
  it("a new room waits for it, and later changes are stored", async (test) => {
    const { data, start } = serversOf(test);
    const server = await start();
    const { code, students } = await classOf(server, ["Ana"]);
    const [creating] = await whileLocked(data, async () => {
      const request = server.request("/api/rooms", { json: { scenario: SMALL_FLOCK } });
      await sleep(2000);
      return [request];
    });
    const { status } = await creating;
    await place(students[0], 50);
    expect(await server.kill("SIGTERM")).toBe(0);
    expect(await storedXs(data, code)).toEqual([50]);
    expect(status).toBe(201);
  });

  it("for longer, the birds fly on, readiness fails, and saving resumes by itself", async (test) => {
    const { data, start } = serversOf(test);
    const server = await start();
    const { code, host, students } = await classOf(server, ["Ana"]);
    const doomed = await server.createRoom({ scenario: SMALL_FLOCK });
    await whileLocked(data, async () => {
      await place(students[0], 50);
      expect(await readiness(server)).toBe(503);
      const failed = await Promise.all([
        server.request("/api/rooms", { json: { scenario: SMALL_FLOCK } }),
        server.request(`/api/rooms/${doomed.code}`, { method: "DELETE", key: doomed.hostKey }),
      ]);
      expect(failed.map(({ ok }) => ok)).toEqual([false, false]);
      await host.until(({ last }) => /locked/.test(last.health.storage));
      await host.moreFrames(5);
    });
    await host.until(({ last }) => !last.health.storage);
    await vi.waitFor(async () => expect(await readiness(server)).toBe(200), { timeout: 30_000 });
    await server.kill();
    expect(await storedXs(data, code)).toEqual([50]);
  });

  it("a server starts, but is not ready, though it has no room yet", async (test) => {
    const { data, start } = serversOf(test);
    await (await start()).kill("SIGTERM");
    const server = await whileLocked(data, async () => {
      const started = await start();
      expect(await readiness(started)).toBe(503);
      return started;
    });
    expect(await readiness(server)).toBe(200);
  });

  it("a stopping server waits for it", async (test) => {
    const { data, start } = serversOf(test);
    const server = await start();
    const { code, students } = await classOf(server, ["Ana"]);
    const [stopping] = await whileLocked(data, async () => {
      await place(students[0], 50);
      const status = server.kill("SIGTERM");
      await sleep(5000);
      return [status];
    });
    expect(await stopping).toBe(0);
    expect(await storedXs(data, code)).toEqual([50]);
  });

  it("a server that has to stop without saving says so, also in its exit status", async (test) => {
    const { data, start } = serversOf(test);
    const server = await start();
    const { code, students } = await classOf(server, ["Ana"]);
    await whileLocked(data, async () => {
      await place(students[0], 50);
      expect(await server.kill("SIGTERM")).toBe(1);
    });
    expect(server.output()).toContain(`"room":"${code}","msg":"closed with unsaved changes"`);
  });
});

describe("a second server on one data folder", () => {
  it("says that the folder is in use, until the first is killed", async (test) => {
    const { data, start } = serversOf(test);
    const first = await start();
    const { code, students } = await classOf(first, ["Ana"]);
    expectOneLine(await flockroom("serve", "--port", "0", "--data", data), /data folder .* is in use/);
    await place(students[0], 50);
    await first.kill();
    expect(obstacleXs(await (await start()).join(code))).toEqual([50]);
  });
});
