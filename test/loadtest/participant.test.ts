import { expect, it } from "vitest";
import { Crowd } from "../../loadtest/driver/crowd.ts";
import { partFor } from "../../loadtest/participant.ts";
import { SMALL_FLOCK, startTestServer } from "../support/server.ts";

it("a load participant leads, steers, places, votes and decodes on the real server", async () => {
  const server = await startTestServer();
  const crowd = new Crowd(server.url);
  try {
    const { code } = await server.createRoom({ scenario: SMALL_FLOCK });
    const witness = await server.join(code, { watch: true });
    const visitor = await crowd.join(code, {
      ...partFor(0, witness.stage.world, performance.now()),
      hurried: true,
    });
    await witness.until(({ state }) => state.voters === 1 && Object.keys(state.obstacles).length === 2);
    const { x, y } = witness.frame.avatars;
    await witness.until(
      ({ frame: { avatars } }) => Math.hypot(avatars.x[0] - x[0], avatars.y[0] - y[0]) > 10,
    );
    expect(Object.values(witness.state.participants)).toMatchObject([{ role: "leader" }]);
    await expect.poll(() => crowd.measures.echoMs.length).toBeGreaterThanOrEqual(3);
    expect(crowd.counts.decoded).toBeGreaterThan(0);

    visitor.leave();
    await witness.until(({ state }) => state.voters === 0);
    expect([crowd.measures.joinMs.length, crowd.counts]).toMatchObject([
      1,
      { undecodable: 0, refused: 0, dropped: 0 },
    ]);
  } finally {
    crowd.disperse();
    await server.close();
  }
});
