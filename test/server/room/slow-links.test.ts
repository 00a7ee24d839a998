import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ShapedLink } from "../../../loadtest/driver/shaped-link.ts";
import { BLOCK_SIZE } from "../../../shared/codec/frame.ts";
import { callsTo } from "../../support/client.ts";
import { removeFolder, scratchFolder, spawnServer } from "../../support/server.ts";
import { serversOf } from "../../support/servers.ts";

const data = scratchFolder();
let server;
beforeAll(async () => {
  server = await spawnServer({ data });
});
afterAll(async () => {
  await server.kill("SIGTERM");
  removeFolder(data);
});

function flockOf(birds) {
  const side = Math.round(Math.sqrt(birds * 2950));
  return { scenario: { model: "classic", birds, world: { width: side, height: side } } };
}

/** Lends `work` a host on a good link, and a client behind a proxy with a bottomless buffer. */
async function behind(bytesPerSecond, birds, options, work) {
  const { code, hostKey } = await server.createRoom(flockOf(birds));
  const host = await server.join(code, { hostKey, watch: true, blocks: 0 });
  const link = await ShapedLink.open(server.url, { bytesPerSecond });
  try {
    await work({ host, link, client: await callsTo(link.root).join(code, options) });
  } finally {
    await link.close();
    await server.request(`/api/rooms/${code}`, { method: "DELETE", key: hostKey });
  }
}

/** The most that waits in the proxy while the room sends this many frames. */
async function mostQueued(host, link, frames) {
  let most = 0;
  const until = host.frames + frames;
  await host.until(() => {
    most = Math.max(most, link.queuedBytes);
    return host.frames >= until;
  });
  return most;
}

/** Resolves once every bird has come in this many deltas running. */
function inDeltas(client, count = 20) {
  let since = { frames: client.frames, keyframes: client.keyframes };
  return client.until(({ frames, keyframes, frame }) => {
    if (keyframes !== since.keyframes || frame?.birds.count !== frame?.flockSize)
      since = { frames, keyframes };
    return frames - since.frames >= count;
  });
}

describe("behind a proxy with a deep buffer", () => {
  it("a program on too slow a link skips frames, never falls far behind, and recovers", () =>
    behind(15_000, 4000, {}, async ({ host, link, client }) => {
      // What the link carries in four seconds.
      expect(await mostQueued(host, link, 150)).toBeLessThan(60_000);
      expect(client.frames).toBeLessThan(100);
      expect(host.last.health.poorLinks).toEqual([client.id]);
      link.shape = {};
      await inDeltas(client);
      await host.until(({ last }) => !last.health.poorLinks);
      expect(client.frameErrors).toEqual([]);
    }));

  it("a page gives up birds and not frames, and wins them back", () =>
    behind(10_000, 10_000, { adaptive: true }, async ({ host, link, client }) => {
      await host.moreFrames(45);
      const before = client.frames;
      expect(await mostQueued(host, link, 90)).toBeLessThan(10_000);
      expect(client.frames - before).toBeGreaterThanOrEqual(0.8 * 90);
      expect(client.frame.birds.count).toBeLessThanOrEqual(2 * BLOCK_SIZE);
      expect(host.last.health.poorLinks).toEqual([client.id]);
      link.shape = {};
      await inDeltas(client);
      link.shape = { bytesPerSecond: 10_000 };
      await client.until(({ frame }) => frame.birds.count <= 2 * BLOCK_SIZE);
      expect([client.frameErrors, client.closeCode]).toEqual([[], undefined]);
    }));

  it("deltas resume after a keyframe that takes the link a while", () =>
    behind(2_000_000, 50_000, {}, async ({ client }) => {
      await inDeltas(client);
      client.send("stream", {});
      const { keyframes } = client;
      await client.until(() => client.keyframes > keyframes);
      await inDeltas(client);
      expect(client.frameErrors).toEqual([]);
    }));

  it("a page joins a hundred thousand birds with a few, and grows as far as its link allows", () =>
    behind(50_000, 100_000, { adaptive: true }, async ({ host, link, client }) => {
      expect((await client.until(({ frame }) => frame)).birds.count).toBe(2 * BLOCK_SIZE);
      await client.until(({ frame }) => frame.birds.count > 2 * BLOCK_SIZE);
      expect(await mostQueued(host, link, 45)).toBeLessThan(50_000);
      expect([client.frameErrors, client.closeCode]).toEqual([[], undefined]);
    }));

  it("a page takes no more birds than it asks for", () =>
    behind(undefined, 4000, { adaptive: true, blocks: 3 }, async ({ client }) => {
      await client.until(({ frame }) => frame?.birds.count === 3 * BLOCK_SIZE);
      await client.moreFrames(15);
      expect(client.frame.birds.count).toBe(3 * BLOCK_SIZE);
    }));
});

it("deltas resume though each keyframe fills the server's own queue", async (test) => {
  const nodeFlags = ["--import", new URL("../../support/narrow-sockets.mjs", import.meta.url).href];
  const narrow = await serversOf(test, { nodeFlags }).start();
  const client = await narrow.join((await narrow.createRoom(flockOf(50_000))).code);
  await inDeltas(client);
  expect([client.frameErrors, client.closeCode]).toEqual([[], undefined]);
});
