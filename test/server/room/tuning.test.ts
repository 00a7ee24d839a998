import { readdirSync } from "node:fs";
import { getPriority } from "node:os";
import { setImmediate } from "node:timers/promises";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { BACKGROUND_THREADS } from "../../../server/room/features/background/thread-limit.ts";
import { classOf, removeFolder, scratchFolder, spawnServer, startTestServer } from "../../support/server.ts";

const TINY = { model: "classic", birds: 8, world: { width: 300, height: 300 }, params: { vision: 40 } };
/** Takes far longer to tune than any test waits. */
const SLOW = { model: "cruise", birds: 200 };
const HEAP = { separation: 0, alignment: 1, cohesion: 3 };
const tuningOf = ({ state }) => (state.tuning ? JSON.parse(state.tuning) : undefined);

describe("a tuning thread", () => {
  const threads = new Set();
  let mostThreads = 0;
  let server;
  const count = (worker) => {
    mostThreads = Math.max(mostThreads, threads.add(worker).size);
    worker.on("exit", () => threads.delete(worker));
  };
  const tuningRoom = async () => {
    const room = await classOf(server, [], SLOW);
    const before = threads.size;
    room.host.send("host:tune", { mission: "together" });
    await room.host.until(() => tuningOf(room.host) && threads.size > before);
    return room;
  };

  beforeAll(async () => {
    server = await startTestServer();
    // By the next turn, the pool has announced its own worker.
    await setImmediate();
    process.on("worker", count);
  });
  afterAll(() => void process.off("worker", count));

  it.runIf(process.platform === "linux")("runs at a low priority, and the rooms do not", async () => {
    const before = getPriority();
    const { host } = await tuningRoom();
    const priorities = () => readdirSync("/proc/self/task").map((id) => getPriority(Number(id)));
    await expect.poll(() => priorities().filter((priority) => priority === 19)).toHaveLength(1);
    expect(getPriority()).toBe(before);
    host.send("host:tune");
    await expect.poll(() => threads.size).toBe(0);
  });

  it("ends on a cancel or a new scenario, and quick restarts never add up to more", async () => {
    const { host } = await tuningRoom();
    for (let again = 0; again < 5; again++) {
      host.send("host:tune", {});
      host.send("host:tune", { mission: "survive" });
    }
    await host.settled();
    expect((await host.refusalOf("host:tune", { mission: "survive" })).message).toContain("still at work");
    host.send("host:scenario", { preset: "classic" });
    await host.until(() => !tuningOf(host) && threads.size === 0);
    expect(mostThreads).toBeLessThanOrEqual(BACKGROUND_THREADS);
  });

  it("is refused past the server's cap, until a room that has one is deleted", async () => {
    const rooms = [];
    while (rooms.length < BACKGROUND_THREADS) rooms.push(await tuningRoom());
    const { host } = await classOf(server, [], SLOW);
    expect(await host.refusalOf("host:tune", { mission: "together" })).toMatchObject({
      reason: "server-full",
    });
    for (const { code, hostKey } of rooms)
      await server.request(`/api/rooms/${code}`, { method: "DELETE", key: hostKey });
    expect(threads.size).toBe(0);
  });

  it("ends when its room sleeps, and when the server stops", async () => {
    await server.liveRoom((await tuningRoom()).code).sleep();
    expect(threads.size).toBe(0);
    await tuningRoom();
    await server.close();
    expect(threads.size).toBe(0);
  });
});

describe("a class against the machine", () => {
  const data = scratchFolder();
  let server;
  afterEach(async () => {
    server.dropClients();
    await server.kill();
  });
  afterAll(() => removeFolder(data));

  it("keeps both sides secret until they are shown, and survives kill -9", async () => {
    server = await spawnServer({ data });
    const { code, hostKey, host, students } = await classOf(server, ["Ana"], TINY);
    const [ana] = students;
    const reasonFor = async (client, ...message) => (await client.refusalOf(...message)).reason;
    expect(await reasonFor(ana, "host:tune", { mission: "together" })).toBe("host-only");
    expect(await reasonFor(host, "host:tune", { mission: "win" })).toBe("invalid-message");
    expect(await reasonFor(host, "host:compare", { shown: true })).toBe("not-now");
    expect(await reasonFor(host, "host:adopt", { side: "machine" })).toBe("not-now");

    host.send("host:voting", { voting: "sealed", seconds: 600 });
    host.send("host:tune", { mission: "together" });
    await ana.until(() => ana.state.voting === "sealed");
    ana.send("vote", HEAP);
    await expect.poll(() => tuningOf(ana)?.status, { timeout: 200_000 }).toBe("tuned");
    expect(tuningOf(ana).curve).toHaveLength(12);
    expect(ana.state.tuning).not.toContain("separation");
    expect((await host.refusalOf("host:compare", { shown: true })).message).toContain("Reveal");

    host.send("host:reveal");
    host.send("host:compare", { shown: true });
    const comparison = await ana.until(() => tuningOf(ana).comparison);
    expect(comparison).toMatchObject({
      class: { weights: HEAP },
      voters: 1,
      wins: { class: 0, machine: 20 },
    });
    host.send("host:adopt", { side: "machine" });
    await expect.poll(() => ana.state.weights).toEqual(comparison.machine.weights);
    const shown = tuningOf(ana);

    host.send("host:compare", { shown: false });
    await ana.until(() => !tuningOf(ana).comparison);
    host.send("host:tune", { mission: "survive" });
    await ana.until(() => tuningOf(ana).mission === "survive");
    await server.kill();
    server = await spawnServer({ data });
    const back = await server.join(code, { hostKey, watch: true });
    back.send("host:compare", { shown: true });
    await expect.poll(() => tuningOf(back)).toEqual(shown);
  }, 300_000);
});
