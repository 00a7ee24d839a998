import { afterEach, expect, it, vi } from "vitest";
import { EnginePool } from "../../../server/sim/engine/engine-pool.ts";
import { SAME_THREAD } from "../../../server/sim/engine/hosts.ts";
import { scenarioOf } from "./flights.ts";

const ORDER = {
  commands: [],
  steps: 2,
  frame: true,
  keyframe: false,
  metrics: true,
  checkpoint: true,
  inspect: [],
};

let pool;
afterEach(() => {
  vi.useRealTimers();
  return pool.close();
});

async function flown(host, birds, ownThread) {
  const engine = host.open("flock", { effort: birds, ownThread });
  const scenario = scenarioOf({ model: "classic", birds, seed: 5, world: { width: 4000, height: 4000 } });
  let report = await engine.run({ ...ORDER, start: { scenario } });
  for (let frame = 0; frame < 20; frame++) {
    const commands = [
      { type: "steer", slot: 0, x: 10.1 * frame, y: 50 },
      { type: "avatar", slot: frame, role: "predator" },
      { type: "steer", slot: frame, x: 900, y: 0.3 * frame },
    ];
    report = await engine.run({ ...ORDER, commands });
  }
  await engine.close();
  const hex = (bytes) => Buffer.from(bytes).toString("hex");
  return [report.tick, hex(report.frame.bytes), hex(report.checkpoint), report.metrics];
}

it("gives the same bytes on a shared worker, on its own and with a team as on the caller's thread", async () => {
  pool = new EnginePool(2);
  const flocks = [
    [500, false],
    [2000, false],
    [2000, true],
    [10_000, true],
  ];
  const on = (host) => Promise.all(flocks.map((flock) => flown(host, ...flock)));
  expect(await on(pool)).toEqual(await on(SAME_THREAD));
});

it("fills a worker before it starts another, and starts no more than it was told", () => {
  pool = new EnginePool(2);
  const roomsAfter = (more) => {
    for (let room = 0; room < more; room++) pool.open("flock", { effort: 1000, ownThread: false });
    return [...pool.threads].map(({ efforts }) => efforts.length);
  };
  expect([roomsAfter(20), roomsAfter(1), roomsAfter(79)]).toEqual([[20], [20, 1], [50, 50]]);
});

it("ends a worker that is stuck, and blames the flock that was at work", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  pool = new EnginePool(1);
  const start = { scenario: scenarioOf({ model: "classic", birds: 100 }) };
  const faults = [2 ** 50, 2].map((steps) =>
    pool
      .open("flock", { effort: 100, ownThread: false })
      .run({ ...ORDER, start, steps })
      .catch(({ fault }) => fault),
  );
  await expect.poll(() => vi.advanceTimersByTime(1000) && pool.threads.size).toBe(0);
  expect(await Promise.all(faults)).toEqual(["killed-thread", "none"]);
});
