import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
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
