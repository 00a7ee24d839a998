import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it } from "vitest";
import { WebSocket } from "ws";
import { newSeatKey } from "../../support/client.ts";
import { SMALL_FLOCK, startTestServer } from "../../support/server.ts";

const ADMIN_KEY = "a-sixteen-letter-key";
const ROOM = { scenario: SMALL_FLOCK };
let server;
afterEach(() => server.close());

const outcome = async (response) => [response.status, response.ok ? "" : (await response.json()).reason];
const matchmake = (code, options, headers) =>
  server.request(`/matchmake/joinById/${code}`, { json: { seat: newSeatKey(), ...options }, headers });

describe("an admin key", () => {
  it("guards new rooms, recordings and metrics, but not joining or health", async () => {
    server = await startTestServer({ adminKey: ADMIN_KEY });
    for (const key of [undefined, "wrong"]) {
      for (const [method, path] of [
        ["POST", "/api/rooms"],
        ["POST", "/api/recordings"],
        ["GET", "/metrics"],
      ]) {
        expect(await outcome(await server.request(path, { method, key }))).toEqual([403, "admin-only"]);
      }
    }
    const { code } = await (await server.request("/api/rooms", { json: ROOM, key: ADMIN_KEY })).json();
    await server.join(code);
    expect(await (await server.request("/metrics", { key: ADMIN_KEY })).text()).toMatch(
      /flockroom_clients 1\n/,
    );
    for (const path of ["/healthz", "/readyz"]) expect((await server.request(path)).status).toBe(200);
  });
});

describe("guessing", () => {
  it("codes is throttled on every route, while the school's own room stays open", async () => {
    server = await startTestServer({ trustProxy: 1 });
    const school = { "x-forwarded-for": "192.0.2.1" };
    const [ours, theirs] = [await server.createRoom(ROOM), await server.createRoom(ROOM)];
    expect((await matchmake(ours.code, {}, school)).status).toBe(200);
    for (let guess = 0; guess < 100; guess++)
      expect((await matchmake(`A${guess}`, {}, school)).status).toBe(404);

    // A right guess must look the same as a wrong one.
    for (const code of ["AAAAAA", theirs.code]) {
      expect(await outcome(await matchmake(code, {}, school))).toEqual([429, "too-fast"]);
      expect((await server.request(`/api/rooms/${code}`, { headers: school })).status).toBe(429);
    }
    expect((await matchmake(ours.code, {}, school)).status).toBe(200);
    expect((await matchmake(theirs.code, {}, { "x-forwarded-for": "192.0.2.2" })).status).toBe(200);
    expect(server.logged).toContainEqual(expect.objectContaining({ msg: "throttled", address: "192.0.2.1" }));
  });

  it("keys is throttled, and the right key still works", async () => {
    server = await startTestServer();
    const { code, hostKey } = await server.createRoom(ROOM);
    for (let guess = 0; guess < 30; guess++)
      expect((await matchmake(code, { hostKey: `${guess}` })).status).toBe(403);
    expect((await server.request(`/api/rooms/${code}/scenario`, { key: "wrong" })).status).toBe(429);
    expect((await matchmake(code, { hostKey })).status).toBe(200);
  });
});

describe("forwarded headers", () => {
  const headers = {
    "x-forwarded-host": "birds.test",
    "x-forwarded-proto": "https",
    "x-forwarded-prefix": "/flock",
  };
  const joinUrl = async () =>
    (await (await server.request("/api/rooms", { json: ROOM, headers })).json()).joinUrl;

  it("are ignored by default, in links and in throttles", async () => {
    server = await startTestServer();
    expect(await joinUrl()).toContain(`${server.url}/join/`);
    const statuses = [];
    for (let guess = 0; guess <= 100; guess++) {
      statuses.push((await matchmake("AAAAAA", {}, { "x-forwarded-for": `192.0.2.${guess}` })).status);
    }
    expect(statuses.at(-1)).toBe(429);
  });

  it.each(["https://birds.test/flock", "https://birds.test/flock/"])(
    "gives links under the public URL %s",
    async (publicUrl) => {
      server = await startTestServer({ publicUrl });
      const { code, joinUrl } = await server.createRoom();
      expect(joinUrl).toBe(`https://birds.test/flock/join/${code}`);
    },
  );

  it("count with a trusted proxy", async () => {
    server = await startTestServer({ trustProxy: 1 });
    expect(await joinUrl()).toContain("https://birds.test/flock/join/");
  });
});

describe("another site's page", () => {
  it("is refused on routes and sockets, unless it is allowed", async () => {
    server = await startTestServer({ allowOrigin: ["https://friend.test"] });
    const { code } = await server.createRoom(ROOM);
    for (const origin of ["https://stranger.test", "null"]) {
      expect(await outcome(await matchmake(code, {}, { origin }))).toEqual([403, "wrong-origin"]);
      const socket = new WebSocket(server.url.replace("http", "ws"), { origin });
      expect(await new Promise((resolve) => socket.on("error", resolve))).toMatchObject({
        message: expect.stringContaining("401"),
      });
    }
    const allowed = await matchmake(code, {}, { origin: "https://friend.test" });
    expect([allowed.status, allowed.headers.get("access-control-allow-origin")]).toEqual([
      200,
      "https://friend.test",
    ]);
    expect((await matchmake(code, {}, { origin: server.url })).status).toBe(200);
  });

  it("gets no foothold in ours: the policy allows nothing inline and no other host", async () => {
    server = await startTestServer();
    const policy = (await server.request("/")).headers.get("content-security-policy");
    expect(policy).toContain("default-src 'self'");
    expect(policy).not.toMatch(/unsafe|\*|https?:|wss?:|upgrade/);
  });
});

describe("keys", () => {
  it("are in no file of the data folder", async () => {
    server = await startTestServer();
    const { code, hostKey } = await server.createRoom({ ...ROOM, mode: "classroom" });
    const { key } = await server.join(code, { hostKey, name: "Findable" });
    const stored = Buffer.concat(
      readdirSync(server.data).map((file) => readFileSync(join(server.data, file))),
    );
    expect(["Findable", hostKey, key].map((text) => stored.includes(text))).toEqual([true, false, false]);
  });
});

describe("the server's limits", () => {
  it.each([
    [{ liveRooms: 1 }, [503, "server-full"], "limit of 1 live rooms"],
    [{ birdsPerServer: 100 }, [503, "server-full"], "40 are left of the server's limit of 100"],
    [{ storageMegabytes: 0.001 }, [507, "storage-failed"], "MB of storage"],
  ])("%o refuse a room by name, and store nothing of it", async (limits, [status, reason], words) => {
    server = await startTestServer();
    await server.createRoom(ROOM);
    Object.assign(server.services.limits, limits);
    const response = await server.request("/api/rooms", { json: ROOM });
    expect([response.status, await response.json()]).toEqual([
      status,
      { reason, message: expect.stringContaining(words) },
    ]);
    expect(await server.services.db.selectFrom("rooms").selectAll().execute()).toHaveLength(1);
  });

  it("tell the host and the log when a room is full", async () => {
    server = await startTestServer({ limits: { participantsPerRoom: 1 } });
    const { code, hostKey } = await server.createRoom(ROOM);
    const host = await server.join(code, { hostKey });
    expect(await outcome(await matchmake(code))).toEqual([409, "room-full"]);
    expect((await host.until(({ last }) => last.refused)).reason).toBe("room-full");
    expect(server.logged).toContainEqual(expect.objectContaining({ room: code, level: 40 }));
  });
});
