import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { LocalEngine } from "../../../server/sim/engine/engine.ts";
import { ThreadEngine } from "../../../server/sim/engine/thread-engine.ts";
import { MODEL_SPECS } from "../../../server/sim/models/registry.ts";
import { parseScenario } from "../../../shared/scenario/parse.ts";
import { classOf, SMALL_FLOCK, startTestServer } from "../../support/server.ts";

it("gives the same bytes on a thread of its own as on the main one", async () => {
  const scenario = parseScenario({ model: "classic", birds: 2000, seed: 5 }, MODEL_SPECS);
  const order = {
    commands: [],
    steps: 2,
    frame: true,
    keyframe: false,
    metrics: true,
    checkpoint: true,
    inspect: [],
  };
  const flown = async (engine) => {
    let report = await engine.run({
      ...order,
      start: { scenario },
      commands: [{ type: "avatar", slot: 0, role: "predator" }],
    });
    for (let frame = 0; frame < 20; frame++) report = await engine.run(order);
    await engine.close();
    return [
      report.tick,
      Buffer.from(report.frame.bytes).toString("hex"),
      Buffer.from(report.checkpoint).toString("hex"),
      report.metrics,
    ];
  };
  expect(await flown(new ThreadEngine())).toEqual(await flown(new LocalEngine()));
});

it("slows a room that is too heavy, tells its host, refuses new rooms, and recovers", async () => {
  const server = await startTestServer({ mayOverload: true });
  try {
    const { code, host } = await classOf(server, []);
    // Stands in for a flock that needs three frames' time for each frame, on however fast a machine.
    const { engine } = server.liveRoom(code).session.driver;
    const run = engine.run.bind(engine);
    const stepsAsked = [];
    engine.run = async (order) => {
      stepsAsked.push(order.steps);
      const began = performance.now();
      const [report] = await Promise.all([run(order), sleep(200)]);
      return { ...report, busyMs: performance.now() - began };
    };
    await host.until(({ last }) => last.health.pace < 0.6 && server.services.capacity.overloaded);
    await expect(server.createRoom({ scenario: SMALL_FLOCK })).rejects.toThrow("overloaded");
    expect(Math.max(...stepsAsked)).toBe(2);

    engine.run = run;
    await host.until(() => !server.services.capacity.overloaded);
    await server.createRoom({ scenario: SMALL_FLOCK });
  } finally {
    await server.close();
  }
});
