import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach, expect, it } from "vitest";
import { classOf, removeFolder, SMALL_FLOCK, scratchFolder, spawnServer } from "../../support/server.ts";

const FAULTS = fileURLToPath(new URL("../../support/thread-faults.cjs", import.meta.url));
const [DEADLY_SEED, THROWING_SEED] = [1_234_567_891, 1_234_567_892];
const LARGE_FLOCK = { model: "classic", birds: 10_000, seed: 1, world: { width: 5400, height: 5400 } };

let folder;
let server;
beforeEach(async () => {
  folder = scratchFolder();
  server = await spawnServer({
    data: folder,
    flags: ["--threads", "2"],
    env: { NODE_OPTIONS: `--require "${FAULTS}"`, FAULT_FOLDER: folder, DEADLY_SEED, THROWING_SEED },
  });
});
afterEach(async () => {
  server.dropClients();
  await server.kill();
  removeFolder(folder);
});

const kill = (thread) => writeFileSync(join(folder, thread), "");

/** Whose fault each failure of the room's engine was. */
const faultsOf = ({ code }) =>
  server
    .output()
    .split("\n")
    .slice(0, -1)
    .filter((line) => line.includes("engine failed") && line.includes(code))
    .map((line) => JSON.parse(line).fault);

function ticksSeenBy(client) {
  const ticks = [];
  client.socket.on("message", () => queueMicrotask(() => ticks.push(client.frame.tick)));
  return ticks;
}

async function expectFlying({ host, students }) {
  for (const client of [host, ...students]) {
    await client.moreFrames(3);
    expect([client.closeCode, client.frameErrors]).toEqual([undefined, []]);
  }
}

it.each([
  ["a shared worker", "shared", SMALL_FLOCK, 30],
  ["a large flock's own worker", "own", LARGE_FLOCK, 2],
  ["a thread of a large flock's team", "team", LARGE_FLOCK, 2],
])("goes on from the last checkpoint with every seat when %s dies", async (_, thread, scenario, people) => {
  const room = await classOf(server, Array(people).fill(undefined), scenario);
  const { host, students } = room;
  students[0].send("role", { role: "leader" });
  students[1].send("obstacle:place", { x: 300, y: 300, radius: 40 });
  await students[1].settled();
  // The second checkpoint is taken at tick 150, and the first at tick 0.
  await host.until(({ frame }) => frame.tick > 170);
  const kept = ({ participants, obstacles }) => [Object.keys(participants), obstacles];
  const [before, tickBefore, keyframes] = [kept(host.state), host.frame.tick, host.keyframes];
  const ticks = ticksSeenBy(host);

  kill(thread);
  await expect.poll(() => faultsOf(room)).toHaveLength(1);
  await host.until(() => host.keyframes > keyframes && host.frame.tick > tickBefore + 20);
  await expectFlying(room);
  expect(Math.min(...ticks)).toBeGreaterThanOrEqual(150);
  expect(kept(host.state)).toEqual(before);
  expect(Object.keys(host.state.obstacles)).toHaveLength(1);
  expect(host.frame.avatars.tag[students[0].me.slot]).toBe(1);
  expect([faultsOf(room).length, host.refusals]).toEqual([1, []]);
});

it.each([
  ["kills its worker", DEADLY_SEED, "killed-thread", ["none"]],
  ["throws", THROWING_SEED, "threw", []],
])(
  "keeps a flock that %s every time from troubling others again",
  async (_, seed, fault, neighbourFaults) => {
    const [neighbour, room] = [await classOf(server, ["Ada"]), await classOf(server, ["Bo"])];
    room.host.send("host:scenario", { scenario: { ...SMALL_FLOCK, seed }, restart: true });
    await room.host.until(({ refusals }) => refusals.length >= 2);
    expect(room.host.refusals[0].message).toContain("The flock keeps failing");
    await expect.poll(() => faultsOf(room).slice(0, 4)).toEqual(Array(4).fill(fault));
    await expectFlying(neighbour);
    expect(faultsOf(neighbour)).toEqual(neighbourFaults);

    room.host.send("host:scenario", { scenario: SMALL_FLOCK, restart: true });
    await expectFlying(room);
  },
);

it("goes on with a replay whose worker has died", async () => {
  const { host, code } = await classOf(server, []);
  await host.moreFrames(30);
  host.send("host:replay", { position: 20, playing: false });
  await host.until(({ state, frame }) => state.replay.position === 20 && frame.keyframe);
  const shown = host.frame;
  const other = await classOf(server, []);
  kill("shared");
  await expect.poll(() => faultsOf(other)).toHaveLength(1);

  host.send("host:replay", { playing: true });
  await host.until(({ frame }) => frame.tick > shown.tick + 4);
  const late = await server.join(code, { name: "Ada" });
  await late.moreFrames(1);
  host.send("host:replay", { position: 20, playing: false });
  await late.until(({ frame }) => frame.tick === shown.tick);
  expect(late.frame.birds).toEqual(shown.birds);
  expect([host.refusals, host.frameErrors, late.frameErrors]).toEqual([[], [], []]);
});
