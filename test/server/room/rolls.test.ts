import { afterAll, beforeAll, expect, it } from "vitest";
import { rollAt } from "../../../shared/codec/rolls.ts";
import { FrameDecoder as ReleasedDecoder } from "../../fixtures/released/decoder.js";
import { classOf, startTestServer } from "../../support/server.ts";
import { fly, start } from "../sim/flights.ts";

const SCENARIO = { model: "wings", birds: 701, predators: 1 };
const hex = (bytes) => Buffer.from(bytes).toString("hex");

let server;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.close());

/** The rolls that came with each tick, until this one. */
async function rollsUntil(client, tick) {
  const seen = new Map();
  const { frames } = client;
  let counted = frames;
  await client.until(() => {
    if (client.frames > counted) seen.set(client.frame.tick, hex(client.last.rolls));
    counted = client.frames;
    return seen.size > 0 && client.frame.tick >= tick;
  });
  return seen;
}

it("sends true rolls to those who ask, for the birds that they take, and only frames to a released program", async () => {
  const { code } = await server.createRoom({ scenario: SCENARIO });
  const program = await server.join(code, { watch: true });
  const decoder = new ReleasedDecoder();
  const decoded = [];
  await program.moreFrames(1);
  program.room.onMessage("flock", (bytes) => {
    if (decoded.length > 0 || bytes.length > 4000) decoded.push(decoder.decode(bytes).birds.count);
  });
  program.send("stream", {});
  const wall = await server.join(code, { watch: true, rolls: true });
  const phone = await server.join(code, { watch: true, rolls: true, blocks: 1 });
  const seen = await rollsUntil(wall, 90);
  await phone.moreFrames(1);

  const [tick, rolls] = [...seen].at(-1);
  const alone = fly(start(SCENARIO), tick).rolls();
  expect(rolls).toBe(hex(alone));
  expect(new Set(Array.from({ length: 701 }, (_, bird) => rollAt(alone, bird))).size).toBeGreaterThan(3);
  expect(phone.last.rolls.length).toBe(256);
  expect(program.last.rolls).toBeUndefined();
  expect(decoded.length).toBeGreaterThan(10);
  expect(new Set(decoded)).toEqual(new Set([701]));
});

it("shows the same rolls in a replay, and in one that was downloaded and opened again", async () => {
  const { code, hostKey, host } = await classOf(server, [], SCENARIO);
  const live = await rollsUntil(await server.join(code, { watch: true, rolls: true }), 80);
  host.send("host:pause");
  await host.settled();
  const file = await (await server.request(`/api/rooms/${code}/recording`, { key: hostKey })).arrayBuffer();
  const copy = await (await server.request("/api/recordings", { method: "POST", body: file })).json();
  for (const room of [{ code, hostKey }, copy]) {
    const viewer = await server.join(room.code, { hostKey: room.hostKey, watch: true, rolls: true });
    viewer.send("host:replay", { position: 30, playing: false });
    await viewer.until(({ frame }) => frame?.tick === 62);
    expect(hex(viewer.last.rolls)).toBe(live.get(62));
    viewer.send("host:replay", { playing: true });
    for (const [tick, rolls] of await rollsUntil(viewer, 76)) expect(rolls).toBe(live.get(tick));
  }
});
