import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { BLOCK_SIZE } from "../../../shared/codec/frame.ts";
import { startTestServer } from "../../support/server.ts";

let server;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.close());

const flockOf = (birds, side) => ({
  scenario: { model: "classic", birds, world: { width: side, height: side } },
});
const positions = ({ frame: { birds } }, count = birds.count) => [
  birds.x.slice(0, count),
  birds.y.slice(0, count),
];

async function pauseTogether(host, ...others) {
  host.send("host:pause");
  await host.settled();
  for (const other of others) await other.until(({ frame }) => frame?.tick === host.frame.tick);
}

describe("the stream", () => {
  it("shows a late joiner and a phone the same birds as everybody else", async () => {
    const { code, hostKey } = await server.createRoom(flockOf(1500, 2000));
    const host = await server.join(code, { hostKey });
    await host.moreFrames(10);
    const late = await server.join(code);
    const phone = await server.join(code, { blocks: 1 });
    await late.moreFrames(5);
    await pauseTogether(host, late, phone);
    expect(positions(late)).toEqual(positions(host));
    expect(positions(phone)).toEqual(positions(host, BLOCK_SIZE));
    expect([host.keyframes, late.keyframes, phone.keyframes]).toEqual([1, 1, 1]);

    phone.send("stream", {});
    await phone.until(({ frame }) => frame.birds.count === 1500);
    expect(positions(phone)).toEqual(positions(host));
  });

  it("keeps a paused room's clients connected, and gives a newcomer the birds", async () => {
    const { code, hostKey } = await server.createRoom(flockOf(50, 500));
    const host = await server.join(code, { hostKey });
    await pauseTogether(host);
    const { tick } = host.frame;
    const late = await server.join(code);
    await late.moreMetrics(2);
    expect([late.frame.tick, late.last.metrics.tick, late.state.paused]).toEqual([tick, tick, true]);
    host.send("host:resume");
    await late.until(({ frame }) => frame.tick > tick);
  });

  it("holds little for a stalled client, who resumes at the present with the right state", async () => {
    const { code, hostKey } = await server.createRoom(flockOf(30_000, 9000));
    const host = await server.join(code, { hostKey });
    const stalled = await server.join(code);
    await stalled.moreFrames(2);
    const { peer } = [...server.liveRoom(code).session.room.connections.all].find((member) => !member.host);
    // Loopback's buffers hold megabytes, so the stall is made at the server's end of the socket.
    const link = peer.socket._socket;
    link.cork();
    await host.until(() => peer.backlog > 64 * 1024);
    const filled = peer.backlog;
    for (let change = 1; change <= 20; change++) {
      host.send("vote", { separation: change / 10, alignment: 1, cohesion: 1 });
      if (change <= 5) host.send("obstacle:place", { x: change * 100, y: 50 });
      await host.moreFrames(1);
    }
    expect(peer.backlog - filled).toBeLessThan(10_000);

    link.uncork();
    await pauseTogether(host, stalled);
    expect(positions(stalled)).toEqual(positions(host));
    expect(stalled.state).toEqual(host.state);
    expect([stalled.keyframes, stalled.frameErrors, host.keyframes, host.frameErrors]).toEqual([
      2,
      [],
      1,
      [],
    ]);
    server.dropClients();
  });

  it("corrupts nothing when large frames mix with joins and small messages", async () => {
    const { code, hostKey } = await server.createRoom({
      scenario: {
        ...flockOf(20_000, 8000).scenario,
        obstacles: Array.from({ length: 900 }, (_, index) => ({ position: [index * 8, 100], radius: 20 })),
      },
    });
    const host = await server.join(code, { hostKey });
    const people = await Promise.all(
      Array.from({ length: 8 }, async (_, index) => {
        await host.moreFrames(index);
        const person = await server.join(code, { name: `Person ${index}` });
        person.send("vote", { separation: index / 4, alignment: 1, cohesion: 1 });
        await person.settled();
        return person;
      }),
    );
    await pauseTogether(host, ...people);
    for (const person of people) {
      expect([person.state, positions(person), person.frameErrors]).toEqual([
        host.state,
        positions(host),
        [],
      ]);
    }
    server.dropClients();
  });

  it("explains one bird to whoever asks", async () => {
    const { code } = await server.createRoom(flockOf(100, 300));
    const [asker, other] = [await server.join(code), await server.join(code)];
    asker.send("inspect", { bird: 7 });
    const inspection = await asker.until(({ last }) => last.inspection);
    expect(inspection.bird).toBe(7);
    expect(inspection.neighbours.length).toBeGreaterThan(0);
    expect(other.last.inspection).toBeUndefined();
  });
});
