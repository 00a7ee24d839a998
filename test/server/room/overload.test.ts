import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { HARMLESS_MS } from "../../../server/room/core/scheduler.ts";
import { classOf, SMALL_FLOCK, startTestServer } from "../../support/server.ts";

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
      return (await Promise.all([run(order), sleep(200)]))[0];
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

it("does not slow other rooms' joins for a flock that is too heavy for its own thread", async () => {
  const server = await startTestServer({ mayOverload: true });
  try {
    const { code, host } = await classOf(server, [], { model: "classic", birds: 5000 });
    const { engine } = server.liveRoom(code).session.driver;
    const run = engine.run.bind(engine);
    engine.run = async (order) => (await Promise.all([run(order), sleep(200)]))[0];
    await host.until(({ last }) => last.health.pace < 0.6);
    const late = [];
    const { scheduler } = server.services;
    const updateTurn = scheduler.updateTurn.bind(scheduler);
    scheduler.updateTurn = (due) => {
      late.push(performance.now() - due);
      return updateTurn(due);
    };
    await host.moreFrames(5);
    expect(Math.min(...late)).toBeLessThan(HARMLESS_MS);
  } finally {
    await server.close();
  }
});

it("spreads rooms over workers by what their birds cost, also when they change scene", async () => {
  const server = await startTestServer({ threads: 2 });
  try {
    const rooms = await Promise.all(Array.from({ length: 4 }, () => classOf(server, [])));
    const roomsOnEach = () => [...server.services.engines.threads].map(({ efforts }) => efforts.length);
    expect(roomsOnEach()).toEqual([4]);
    for (const { host } of rooms) {
      host.send("host:scenario", { preset: "murmuration" });
      await host.until(({ frame }) => frame.flockSize === 3000);
    }
    expect(roomsOnEach()).toEqual([3, 1]);
  } finally {
    await server.close();
  }
});
