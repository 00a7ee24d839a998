import { readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CloseCode } from "@colyseus/core";
import { sql } from "kysely";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { IDLE_MS } from "../../../server/room/transport/flock-room.ts";
import { claimRoom } from "../../../server/store/rooms.ts";
import { DATABASE_FILE, openSqlite } from "../../../server/store/sqlite.ts";
import { newSeatKey } from "../../support/client.ts";
import {
  classOf,
  removeFolder,
  SMALL_FLOCK,
  scratchFolder,
  spawnServer,
  startTestServer,
} from "../../support/server.ts";

const VOTE = { separation: 2, alignment: 0.5, cohesion: 3 };
let data;
let server;
beforeEach(() => {
  data = scratchFolder();
});
afterEach(async () => {
  await (server?.close ?? server?.kill)?.();
  server = undefined;
  removeFolder(data);
});

const xs = ({ frame }) => [...frame.birds.x.slice(0, frame.birds.count)];

describe("after kill -9", () => {
  it("everything that was acknowledged is back, with the flock at most ten seconds older", async () => {
    server = await spawnServer({ data });
    const { code, host, students } = await classOf(server, ["Ana", "Ben"]);
    const [ana, ben] = students;
    await host.until(({ frame }) => frame.tick > 320);
    ana.send("role", { role: "leader" });
    ana.send("vote", VOTE);
    await ana.settled();
    host.send("host:voting", { voting: "sealed", seconds: 600 });
    host.send("host:controls", { locked: true });
    await ben.until(({ state }) => state.controls.locked);
    ben.send("vote", { ...VOTE, cohesion: 0.25 });
    ben.send("obstacle:place", { x: 50, y: 60 });
    await ben.until(({ state }) => Object.keys(state.obstacles).length === 1);
    const { tick } = host.frame;
    const before = ben.state;
    await server.kill();

    server = await spawnServer({ data });
    const back = await server.join(code, { seat: ana.key });
    await back.moreFrames(1);
    expect(back.me).toMatchObject({ name: "Ana", role: "leader" });
    expect(back.last.seat).toMatchObject({ id: ana.id, vote: VOTE });
    const { obstacles, weights, controls, voting } = before;
    expect(back.state).toMatchObject({ obstacles, weights, controls, voting, round: { ballots: 1 } });
    expect(back.frame.tick).toBeGreaterThan(tick - 300);
  });
});

describe("an idle room", () => {
  it("sleeps, and wakes with its birds where they were", async () => {
    server = await startTestServer({ data });
    const { code, hostKey, host } = await classOf(server, []);
    await host.moreFrames(5);
    host.send("host:pause");
    await host.settled();
    await host.leave();
    await expect.poll(() => server.skip(IDLE_MS) ?? server.directory.local.size).toBe(0);
    expect(server.services.capacity.birds).toBe(0);

    const back = await server.join(code, { hostKey });
    await back.until(() => back.frame);
    expect([back.frame.tick, back.state.paused]).toEqual([host.frame.tick, true]);
    for (const [bird, x] of xs(back).entries()) expect(Math.abs(x - xs(host)[bird])).toBeLessThanOrEqual(1);
  });
});

describe("a room that closes with people in it", () => {
  it("wakes again at once, though somebody was halfway through joining", async () => {
    server = await startTestServer({ data });
    const { code, host } = await classOf(server, []);
    await server.request(`/matchmake/joinById/${code}`, { json: { seat: newSeatKey() } });
    void server.liveRoom(code).sleep();
    expect(await host.until(() => host.closeCode)).toBe(CloseCode.SERVER_SHUTDOWN);
    expect((await server.request(`/api/rooms/${code}`)).status).toBe(200);
  });
});

describe("a room that is claimed elsewhere", () => {
  it("has one writer, also when two claim it at once", async () => {
    server = await startTestServer({ data });
    const { code } = await server.createRoom({ scenario: SMALL_FLOCK });
    const [first, second] = await Promise.all([1, 2].map(() => claimRoom(server.services.db, code)));
    expect(first.epoch).not.toBe(second.epoch);
  });

  it("acknowledges no change that it could not store", async () => {
    server = await startTestServer({ data });
    const { code, hostKey: key } = await classOf(server, []);
    await claimRoom(server.services.db, code);
    const json = { ...SMALL_FLOCK, birds: 77 };
    expect((await server.request(`/api/rooms/${code}/scenario`, { method: "PUT", key, json })).status).toBe(
      204,
    );
    await server.liveRoom(code)?.sleep();
    expect(await (await server.request(`/api/rooms/${code}`)).json()).toMatchObject({ birds: 77 });
  });
});

describe.each([
  ["full", "pragma max_page_count = 1", "pragma max_page_count = 1000000", /full/],
  ["read-only", "pragma query_only = on", "pragma query_only = off", /readonly/],
])("a %s disk", (_name, breakIt, mendIt, words) => {
  it("is reported to the host while the room runs on, and nothing is lost once it is mended", async () => {
    server = await startTestServer({ data });
    const { code, hostKey, host, students } = await classOf(server, ["Ana"]);
    await sql.raw(breakIt).execute(server.services.db);
    host.send("host:scenario", { scenario: { ...SMALL_FLOCK, birds: 3000 } });
    expect(await host.until(({ last }) => last.health.storage)).toMatch(words);
    students[0].send("vote", VOTE);
    await host.until(({ state }) => state.voters === 1);
    await host.moreFrames(3);
    expect(students[0].last.health).toBeUndefined();

    await sql.raw(mendIt).execute(server.services.db);
    server.skip(5000);
    await host.until(({ last }) => !last.health.storage);
    await server.close();
    server = await startTestServer({ data });
    const back = await server.join(code, { hostKey, watch: true });
    expect([back.state.weights, back.stage.birds]).toEqual([VOTE, 3000]);
  });

  it("still lets a sleeping room wake", async () => {
    server = await startTestServer({ data });
    const { code } = await server.createRoom({ scenario: SMALL_FLOCK });
    await server.liveRoom(code).sleep();
    await sql.raw(breakIt).execute(server.services.db);
    const person = await server.join(code);
    await person.moreFrames(2);
    expect(person.frame.birds.count).toBe(SMALL_FLOCK.birds);
    await sql.raw(mendIt).execute(server.services.db);
  });
});

describe("a database that cannot be used", () => {
  it.each([
    ["cut short", /damaged or cut short/, (file) => truncateSync(file, statSync(file).size - 8192)],
    ["cut within a page", /damaged or cut short/, (file) => truncateSync(file, statSync(file).size - 100)],
    ["something else", /damaged or cut short/, (file) => writeFileSync(file, "not a database ".repeat(100))],
    ["newer", /version 99.*upgrade/, () => {}],
  ])("because it is %s gets a clear message and is left untouched", async (name, message, spoil) => {
    const db = await openSqlite(data);
    if (name === "newer") await sql`update flockroom_version set version = 99`.execute(db);
    await sql`pragma wal_checkpoint(truncate)`.execute(db);
    await db.destroy();
    const file = join(data, DATABASE_FILE);
    const folder = scratchFolder();
    const copy = join(folder, DATABASE_FILE);
    writeFileSync(copy, readFileSync(file));
    spoil(copy);
    const before = readFileSync(copy);
    expect(await spawnServer({ data: folder }).then((started) => started.kill(), String)).toMatch(message);
    expect(readFileSync(copy).equals(before)).toBe(true);
    removeFolder(folder);
  });
});
