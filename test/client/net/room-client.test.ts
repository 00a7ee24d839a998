import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { RoomClient } from "../../../client/net/room-client.ts";
import { newSeat } from "../../../client/net/seats.ts";
import { startTestServer } from "../../support/server.ts";
import { startSubpathProxy } from "../../support/subpath-proxy.ts";

let server;
const sessions = [];

beforeAll(async () => {
  server = await startTestServer();
});
afterEach(() => {
  for (const client of sessions.splice(0)) client.link.close();
});
afterAll(() => server.close());

const createRoom = (birds = 50) => server.createRoom({ scenario: { model: "classic", birds } });

function open(code, options = {}, url = server.url) {
  const client = new RoomClient(new URL(url), code, { seat: newSeat(code).key, ...options });
  sessions.push(client);
  return client;
}

async function seated(...args) {
  const client = open(...args);
  await expect.poll(() => client.me.value && client.latestFrame).toBeTruthy();
  return client;
}

describe("a client with the real server", () => {
  it("returns to its seat through a proxy that lost its network, and catches up on what it missed", async () => {
    const proxy = await startSubpathProxy(server.url);
    const { code } = await createRoom();
    const ana = await seated(code, { name: "Ana" }, proxy.url);
    const ben = await seated(code, { name: "Ben" });
    const { id } = ana.seat.value;
    ana.send("role", { role: "leader" });
    ana.inspect(3);
    ben.send("obstacle:place", { x: 100, y: 100 });
    await expect.poll(() => Object.keys(ana.room.obstacles.value)).toHaveLength(1);
    await expect.poll(() => ana.inspection.value?.bird).toBe(3);

    proxy.cut();
    await expect.poll(() => ana.link.state.value.failures).toBeGreaterThan(1);
    const { tick } = ana.latestFrame;
    ana.inspection.value = undefined;
    ben.send("obstacle:remove", { id: Object.keys(ben.room.obstacles.value)[0] });
    await expect.poll(() => ben.room.obstacles.value).toEqual({});
    proxy.mend();

    await expect.poll(() => ana.latestFrame?.tick).toBeGreaterThan(tick);
    await expect.poll(() => ana.room.obstacles.value).toEqual({});
    await expect.poll(() => ana.inspection.value?.bird).toBe(3);
    expect(ana.seat.value.id).toBe(id);
    expect(ana.me.value).toMatchObject({ name: "Ana", role: "leader", connected: true });
    expect(ana.headcount.value).toBe(2);
    await proxy.close();
  });

  it("ends with the reason when its seat is taken over", async () => {
    const { code } = await createRoom();
    const seat = newSeat(code).key;
    const first = await seated(code, { seat });
    const second = await seated(code, { seat });
    await expect
      .poll(() => first.link.state.value)
      .toMatchObject({ status: "ended", refusal: { reason: "seat-taken-over" } });
    expect(second.link.state.value.status).toBe("live");
  });

  it("ends with the reason when there is no such room, or the host key is wrong", async () => {
    const lost = open("BBBBBB");
    const mistaken = open((await createRoom()).code, { hostKey: "not-the-key-of-this-room" });
    await expect.poll(() => lost.link.state.value.refusal?.reason).toBe("no-such-room");
    await expect.poll(() => mistaken.link.state.value.refusal?.reason).toBe("host-only");
  });

  it("copies only what a patch changed", async () => {
    const { code } = await createRoom();
    const ana = await seated(code);
    const { obstacles, participants, stage, weights } = ana.room;
    ana.send("obstacle:place", { x: 100, y: 100 });
    ana.send("obstacle:place", { x: 300, y: 300 });
    await expect.poll(() => Object.keys(obstacles.value)).toHaveLength(2);
    const [moved, still] = Object.keys(obstacles.value);
    const untouched = () => [obstacles.value[still], participants.value, stage.value, weights.value];
    const before = untouched();

    ana.send("obstacle:move", { id: moved, x: 500, y: 200 });
    await expect.poll(() => obstacles.value[moved]).toMatchObject({ x: 500, y: 200 });
    for (const [index, value] of untouched().entries()) expect(value).toBe(before[index]);
  });

  it("takes fewer blocks for a weak device, and never fewer than one", async () => {
    const ana = await seated((await createRoom(1_500)).code);
    await expect.poll(() => ana.latestFrame?.birds.count).toBe(1_500);
    ana.limitBirds(1_100);
    await expect.poll(() => ana.latestFrame?.birds.count).toBe(1_024);
    ana.limitBirds(10);
    await expect.poll(() => ana.latestFrame?.birds.count).toBe(512);
  });
});
