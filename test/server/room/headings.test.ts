import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { pilotedBirdId } from "../../../shared/protocol/stage.ts";
import { classOf, removeFolder, scratchFolder, startTestServer } from "../../support/server.ts";

const data = scratchFolder();
let server;
beforeAll(async () => {
  server = await startTestServer({ data });
});
afterAll(async () => {
  await server.close();
  removeFolder(data);
});

/** An inspection has the simulation's own velocity, per tick. A frame's is for two. */
async function expectTrueVelocity(client, bird, kind = "birds", index = bird) {
  client.last.inspection = undefined;
  client.send("inspect", { bird });
  const { velocity } = await client.until(({ last }) => last.inspection?.bird === bird && last.inspection);
  const { vx, vy, vz } = await client.until(({ frame }) => frame?.[kind]);
  const miss = Math.hypot(...velocity.map((along, axis) => [vx, vy, vz][axis][index] / 2 - along));
  expect(miss / Math.hypot(...velocity)).toBeLessThan(0.02);
}

async function expectTrueHeadings(client) {
  for (const bird of [0, 17, 39]) await expectTrueVelocity(client, bird);
  expect(client.frameErrors).toEqual([]);
}

describe.each([
  { model: "classic", birds: 40, seed: 1, edges: "wrapped" },
  { model: "starlings", birds: 40, seed: 2 },
])("a paused $model flock streams its true headings", (scenario) => {
  async function pausedClass() {
    const room = await classOf(server, ["Ana"], scenario);
    await room.host.moreFrames(20);
    room.host.send("host:pause");
    await room.host.until(({ state }) => state.paused);
    return room;
  }

  it("after a reset, and to somebody who joins later", async () => {
    const { code, host } = await pausedClass();
    host.send("host:reset", { newSeed: true });
    await host.until(({ frame }) => frame.tick === 0);
    await expectTrueHeadings(host);
    await expectTrueHeadings(await server.join(code));
  });

  it("after a branch", async () => {
    const { host } = await pausedClass();
    const { tick } = host.frame;
    host.send("host:branch", { position: 10 });
    await host.until(({ frame }) => frame.tick < tick - 10);
    await expectTrueHeadings(host);
  });

  it("with that of somebody who becomes a bird meanwhile", async () => {
    const [ana] = (await pausedClass()).students;
    ana.send("role", { role: "bird" });
    await ana.until(({ frame, me }) => frame.avatars.tag[me.slot]);
    await expectTrueVelocity(ana, pilotedBirdId(ana.stage, ana.me.slot), "avatars", ana.me.slot);
  });

  it("when its room wakes", async () => {
    const { code } = await pausedClass();
    await server.close();
    server = await startTestServer({ data });
    const late = await server.join(code);
    await expectTrueHeadings(late);
    expect(late.frame.tick).toBeGreaterThan(30);
  });
});
