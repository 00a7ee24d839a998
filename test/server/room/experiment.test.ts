import { readdirSync, writeFileSync } from "node:fs";
import { getPriority } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { BACKGROUND_THREADS } from "../../../server/room/features/background/thread-limit.ts";
import { LONGEST_EXPERIMENT_MS } from "../../../server/room/features/experiment/experiments.ts";
import { flockroom } from "../../support/command.ts";
import { classOf, removeFolder, scratchFolder, spawnServer, startTestServer } from "../../support/server.ts";

const TINY = { model: "classic", birds: 8, seed: 7, world: { width: 300, height: 300 } };
/** Takes far longer than any test waits. */
const SLOW = { model: "starlings", birds: 2500, params: { neighbours: 64 } };
const ALIGNMENT = { field: "weights.alignment" };
const experimentOf = ({ state }) => (state.experiment ? JSON.parse(state.experiment) : undefined);
const until = (client, status) => client.until(() => experimentOf(client)?.status === status);

describe("a running experiment", () => {
  const threads = new Set();
  let server;
  const count = (worker) => threads.add(worker.on("exit", () => threads.delete(worker)));
  const busyRoom = async () => {
    const room = await classOf(server, [], SLOW);
    const before = threads.size;
    room.host.send("host:pause");
    room.host.send("host:experiment", ALIGNMENT);
    await until(room.host, "running");
    await expect.poll(() => threads.size).toBe(before + 1);
    return room;
  };

  beforeAll(async () => {
    server = await startTestServer();
    // By the next turn, the pool has announced its own worker.
    await setImmediate();
    process.on("worker", count);
  });
  afterAll(async () => {
    process.off("worker", count);
    await server.close();
  });

  it("gives way to the rooms, and ends its thread when it is stopped", async () => {
    const { host } = await busyRoom();
    if (process.platform === "linux") {
      const priorities = () => readdirSync("/proc/self/task").map((id) => getPriority(Number(id)));
      await expect.poll(() => priorities().filter((priority) => priority === 19)).toHaveLength(1);
    }
    expect((await host.refusalOf("host:experiment", ALIGNMENT)).message).toContain("still running");
    host.send("host:experiment", {});
    await until(host, "stopped");
    await expect.poll(() => threads.size).toBe(0);
  });

  it("shares the server's threads with the tuner, and gives its own up when it sleeps or takes too long", async () => {
    const rooms = [];
    while (rooms.length < BACKGROUND_THREADS) rooms.push(await busyRoom());
    const { host } = await classOf(server, [], TINY);
    expect((await host.refusalOf("host:experiment", ALIGNMENT)).reason).toBe("server-full");
    expect((await host.refusalOf("host:tune", { mission: "together" })).reason).toBe("server-full");
    expect(experimentOf(host)).toBeUndefined();
    server.skip(LONGEST_EXPERIMENT_MS);
    for (const room of rooms) await until(room.host, "timed-out");
    await expect.poll(() => threads.size).toBe(0);

    await server.liveRoom((await busyRoom()).code).sleep();
    expect(threads.size).toBe(0);
  });

  it("says so when its thread dies, and the room flies on", async () => {
    const { host } = await busyRoom();
    await [...threads][0].terminate();
    await until(host, "failed");
    host.send("host:resume");
    await host.moreFrames(3);
  });
});

it("gives the runs of flockroom sweep for the voted scene, and keeps them through kill -9", async () => {
  const data = scratchFolder();
  let server = await spawnServer({ data });
  onTestFinished(async () => {
    server.dropClients();
    await server.kill();
    removeFolder(data);
  });
  const { code, hostKey, host, students } = await classOf(server, ["Ana"], TINY);
  const [ana] = students;
  const fetchFile = (name, key = hostKey) => server.request(`/api/rooms/${code}/${name}`, { key });
  const said = async (...message) => (await host.refusalOf(...message)).message;
  expect((await ana.refusalOf("host:experiment", ALIGNMENT)).reason).toBe("host-only");
  expect(await said("host:experiment", { field: "params.visoin" })).toContain('Did you mean "params.vision"');
  expect(await said("host:experiment", { ...ALIGNMENT, metric: "catches" })).toContain("no metric");
  expect(await said("host:plot", { shown: true })).toContain("Run an experiment first");
  expect((await fetchFile("experiment.csv")).status).toBe(404);

  ana.send("vote", { separation: 2, alignment: 1, cohesion: 0.5 });
  await host.until(() => host.state.voters === 1);
  host.send("host:experiment", ALIGNMENT);
  await expect.poll(() => experimentOf(ana)?.status, { timeout: 200_000 }).toBe("done");

  const file = join(data, "scene.json");
  writeFileSync(file, await (await fetchFile("scenario")).text());
  const flags = "--vary weights.alignment=0,0.5,1,1.5,2,2.5,3 --repeats 5 --steps 600".split(" ");
  const { stdout } = await flockroom("sweep", file, ...flags);
  const sheet = async () => (await (await fetchFile("experiment.csv")).text()).replaceAll("\r", "");
  expect(await sheet()).toBe(stdout);
  expect((await fetchFile("experiment.csv", "wrong")).status).toBe(403);

  host.send("host:plot", { metric: "flocks" });
  await ana.until(() => experimentOf(ana).metric === "flocks");
  const shown = experimentOf(ana);
  expect(shown.points.flatMap(({ results }) => results)).toEqual(stdout.match(/\d+$/gm).map(Number));

  await server.kill();
  server = await spawnServer({ data });
  const back = await server.join(code, { hostKey, watch: true });
  await expect.poll(() => experimentOf(back)).toEqual(shown);
  back.send("host:scenario", { scenario: SLOW });
  await expect.poll(() => experimentOf(back)).toEqual({ ...shown, shown: false, outdated: true });
  expect(await sheet()).toBe(stdout);

  back.send("host:experiment", ALIGNMENT);
  await until(back, "running");
  await server.kill();
  server = await spawnServer({ data });
  await until(await server.join(code, { hostKey, watch: true }), "stopped");
}, 300_000);
