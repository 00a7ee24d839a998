import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { FADE_MS } from "../../../server/room/features/exhibit/fade-out.ts";
import { IDLE_SECONDS } from "../../../server/room/features/exhibit/idle-timeout.ts";
import { AvatarTag } from "../../../shared/codec/frame.ts";
import { DEMO_SLOT } from "../../../shared/protocol/exhibit.ts";
import { TOUR } from "../../../shared/scenario/presets.ts";
import {
  removeFolder,
  SMALL_FLOCK,
  scratchFolder,
  spawnServer,
  startTestServer,
} from "../../support/server.ts";

let server;
beforeAll(async () => {
  server = await startTestServer();
});
afterEach(() => server.dropClients());
afterAll(() => server.close());

const view = ({ state }) => JSON.parse(state.exhibit);
const tags = ({ frame }) => [...(frame?.avatars.tag.slice(0, frame.avatars.count) ?? [])];

async function openExhibit() {
  const room = await server.createRoom({ mode: "exhibit", scenario: SMALL_FLOCK });
  const wall = await server.join(room.code, { watch: true, wallKey: new URL(room.displayUrl).hash.slice(1) });
  const keeper = await server.join(room.code, { watch: true, hostKey: room.hostKey });
  const scan = async (options) => {
    await wall.moreFrames(2);
    return server.join(room.code, { token: wall.last.invitation.token, ...options });
  };
  return { ...room, wall, keeper, scan };
}

describe("joining an exhibit", () => {
  it("takes a fresh token from the wall, unless the keeper switches that off", async () => {
    const { code, wall, keeper, scan } = await openExhibit();
    const visitor = await scan();
    const { token } = wall.last.invitation;
    await expect(server.join(code)).rejects.toThrow("stale-token");
    await expect(server.join(code, { watch: true, wallKey: "guess" })).rejects.toThrow("wall-only");
    const onlooker = await server.join(code, { watch: true });
    expect([visitor.last.invitation, onlooker.last.invitation]).toEqual([undefined, undefined]);

    server.skip(6 * 60_000);
    await wall.until(({ last }) => last.invitation.token !== token);
    await expect(server.join(code, { token })).rejects.toThrow("stale-token");
    keeper.send("host:exhibit", { token: false });
    await wall.until(({ last }) => !last.invitation.token);
    expect((await server.join(code)).me.connected).toBe(true);
  });

  it("gives a generated name and a ripple, keeps no text and records nothing", async () => {
    const { code, hostKey: key, wall, scan } = await openExhibit();
    const visitor = await scan({ name: "Prankster" });
    expect(visitor.me.name).toMatch(/^\w+ \w+$/);
    visitor.send("role", { role: "leader" });
    await wall.until(({ happenings }) => happenings.length === 2);
    visitor.send("find");
    await wall.until(({ happenings }) => happenings.length === 3);
    expect(wall.happenings).toMatchObject(
      ["arrive", "lead", "find"].map((kind) => ({ kind, slot: visitor.me.slot })),
    );

    const status = await (await server.request(`/api/rooms/${code}/status`, { key })).json();
    expect(status).toMatchObject({ visitors: 1, walls: 1, visits: [{ visits: 1 }] });
    expect((await server.request(`/api/rooms/${code}/status`)).status).toBe(403);
    await server.directory.call(code, "flush");
    for (const table of ["segments", "events"])
      expect(await server.services.db.selectFrom(table).selectAll().execute()).toEqual([]);
    for (const file of readdirSync(server.data))
      expect(readFileSync(join(server.data, file)).includes("Prankster")).toBe(false);
  });
});

describe("a queue", () => {
  it("flies as birds while it waits", async () => {
    const { wall, keeper, scan } = await openExhibit();
    keeper.send("host:controls", { caps: { leader: 1 } });
    const [first, second] = [await scan(), await scan()];
    first.send("role", { role: "leader" });
    await first.until(({ me }) => me.role === "leader");
    second.send("role", { role: "leader" });
    await wall.until((client) => tags(client)[second.me.slot] === AvatarTag.bird);
    second.send("steer", { x: 10, y: 10 });
    await second.moreFrames(2);
    expect([second.me.role, second.last.refused, view(second).queues.leader]).toEqual([
      "bird",
      undefined,
      [second.last.seat.id],
    ]);
    first.send("role", { role: "bird" });
    await second.until(({ me }) => me.role === "leader");
    await first.until(({ me }) => me.role === "bird");
  });
});

describe("a wall", () => {
  it("may be turned during a replay, but not touched", async () => {
    const { wall, keeper } = await openExhibit();
    keeper.send("host:exhibit", { record: true });
    await wall.until((client) => view(client).settings.record);
    await wall.moreFrames(5);
    keeper.send("host:replay", { position: 0 });
    await wall.until(({ state }) => state.replay.active);
    wall.send("wall", { upright: true });
    await wall.until((client) => view(client).upright);
    expect((await wall.refusalOf("hands", { hands: [] })).reason).toBe("not-now");
  });
});

describe("a visit", () => {
  it("cannot make the wall flash by switching roles", async () => {
    const { wall, scan } = await openExhibit();
    const visitor = await scan();
    const began = Date.now();
    for (let switches = 0; switches < 12; switches++) {
      const role = switches % 2 ? "predator" : "leader";
      visitor.send("role", { role });
      await visitor.until(({ me }) => me.role === role);
    }
    await wall.moreFrames(2);
    // One for arriving, and one a second after that.
    expect(wall.happenings.filter(({ kind }) => kind !== "catch").length).toBeLessThanOrEqual(
      2 + (Date.now() - began) / 1000,
    );
  });

  it("takes turns, with a queue that everybody sees", async () => {
    const { wall, keeper, scan } = await openExhibit();
    keeper.send("host:controls", { caps: { predator: 1 } });
    const visitors = [await scan(), await scan(), await scan()];
    for (const visitor of visitors) {
      visitor.send("role", { role: "predator" });
      await visitor.settled();
    }
    const [first, second, third] = visitors.map(({ id }) => id);
    expect(view(wall).queues.predator).toEqual([second, third]);
    expect(Object.keys(view(wall).turns)).toEqual([first]);
    server.skip(60_000);
    await wall.until(({ state }) => state.participants[second].role === "predator");
    expect([wall.state.participants[first].role, view(wall).queues.predator]).toEqual(["observer", [third]]);
  });

  it("ends with a countdown when idle, and what the visitor left fades away", async () => {
    const { wall, scan } = await openExhibit();
    const visitor = await scan();
    visitor.send("obstacle:place", { x: 100, y: 100, radius: 40 });
    visitor.send("vote", { separation: 3, alignment: 1, cohesion: 1 });
    await visitor.settled();
    server.skip((IDLE_SECONDS - 15) * 1000);
    await visitor.until(({ last }) => last.seat.idleSeconds <= 15);
    visitor.send("find");
    await visitor.until(({ last }) => !last.seat.idleSeconds);

    server.skip(IDLE_SECONDS * 1000);
    expect(await visitor.until(({ closeCode, last }) => closeCode && last.refused.reason)).toBe("idle");
    await wall.until(
      ({ state }) => Object.values(state.obstacles)[0]?.radius < 38 && state.weights.separation < 3,
    );
    expect(wall.state.weights.separation).toBeGreaterThan(1);
    server.skip(FADE_MS);
    await wall.until(({ state }) => Object.keys(state.participants).length === 0 && state.voters === 0);
    expect([wall.state.obstacles, wall.state.weights.separation]).toEqual([{}, 1]);
  });
});

describe("the wall", () => {
  it("demonstrates both roles and tours the presets while nobody is there", async () => {
    const { wall, scan } = await openExhibit();
    for (const role of ["leader", "predator"]) {
      server.skip(33_000);
      await wall.until(() => view(wall).demo === role && tags(wall)[DEMO_SLOT] === AvatarTag[role]);
      const { x, y } = wall.frame.avatars;
      await wall.until(
        ({ frame: { avatars } }) =>
          Math.hypot(avatars.x[DEMO_SLOT] - x[DEMO_SLOT], avatars.y[DEMO_SLOT] - y[DEMO_SLOT]) > 30,
      );
    }
    server.skip(40_000);
    await wall.until(() => view(wall).preset === TOUR[0]);
    server.skip(33_000);
    await wall.until(() => view(wall).demo);
    await scan();
    await wall.until(() => !view(wall).empty && !view(wall).demo);
    expect(wall.frameErrors).toEqual([]);
  });

  it("takes several hands at once, and lifts them if it stalls", async () => {
    const { wall, scan } = await openExhibit();
    const hands = [
      { id: 7, x: 100, y: 100, role: "leader" },
      { id: 9, x: 600, y: 400, role: "predator" },
    ];
    expect((await (await scan()).refusalOf("hands", { hands })).reason).toBe("wall-only");
    wall.send("hands", { hands });
    await wall.until(() => tags(wall).join() === "1,2");
    expect(wall.frame.avatars.x[1]).toBeCloseTo(600, -1);
    server.skip(2000);
    await wall.until(() => !tags(wall).some(Boolean));
  });
});

it("comes up with the same code and wall address after a power cut", async () => {
  const data = scratchFolder();
  const boots = [];
  for (const flags of [[], [], ["--new-keeper-key"]]) {
    const booted = await spawnServer({ data, flags: ["--exhibit", "classic", ...flags] });
    try {
      const [, code, wallKey] = /wall\/(\w+)#(\S+)/.exec(booted.output());
      const hostKey = /host\/\w+#(\S+)/.exec(booted.output())?.[1];
      const wall = await booted.join(code, { watch: true, wallKey, hostKey });
      boots.push({ code, wallKey, mode: wall.state.mode, host: wall.last.seat.host });
    } finally {
      await booted.kill();
    }
  }
  removeFolder(data);
  const first = { ...boots[0], mode: "exhibit", host: true };
  expect(boots).toEqual([first, { ...first, host: false }, first]);
});

it.each([
  [[], TOUR[0]],
  [["--max-birds", "5000"], "meadow"],
  [["--max-total-birds", "5000"], "meadow"],
])("with the limits %j, opens on %s", async (limits, preset) => {
  const data = scratchFolder();
  const booted = await spawnServer({ data, flags: [...limits, "--exhibit"] });
  try {
    const wall = await booted.join(/wall\/(\w+)#/.exec(booted.output())[1], { watch: true });
    expect(wall.state.preset).toBe(preset);
  } finally {
    await booted.kill();
    removeFolder(data);
  }
});
