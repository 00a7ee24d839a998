import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { removeFolder, SMALL_FLOCK, scratchFolder, spawnServer } from "../../support/server.ts";

const data = scratchFolder();
let server;
beforeAll(async () => {
  // 96 MB of heap, and 64 MB of WebAssembly memory for any one flock.
  server = await spawnServer({ data, nodeFlags: ["--max-old-space-size=96", "--wasm-max-mem-pages=1024"] });
});
afterAll(async () => {
  await server.kill();
  removeFolder(data);
});

const vast = { width: 1_000_000, height: 1_000_000 };

describe("under a memory cap", () => {
  it.each([
    ["a billion birds", { model: "classic", birds: 1e9 }, "100,000 birds"],
    ["a V of sixteen", { model: "v-formation", birds: 16 }, "15 birds"],
    [
      "a vast world with tiny vision",
      { model: "classic", world: vast, params: { vision: 1, separationRadius: 1 } },
      "vision",
    ],
    ["a world without end", { model: "classic", world: { width: 1e300, height: 1e300 } }, "world.width"],
    [
      "too many obstacles",
      { model: "classic", obstacles: new Array(1001).fill({ position: [1, 1], radius: 1 }) },
      "1,000",
    ],
    ["a megabyte of wrong birds", { model: "classic", birds: new Array(100_000).fill([]) }, "birds"],
    ["over a megabyte", { model: "classic", birds: new Array(400_000).fill([]) }, "1024 kB"],
  ])("%s is refused by name", async (_what, scenario, words) => {
    await expect(server.createRoom({ scenario })).rejects.toThrow(words);
  });

  it("a megabyte of opening brackets is refused", async () => {
    const { code, hostKey: key } = await server.createRoom({ scenario: SMALL_FLOCK });
    const body = `${"[".repeat(500_000)}${"]".repeat(500_000)}`;
    expect((await server.request(`/api/rooms/${code}/scenario`, { method: "PUT", key, body })).status).toBe(
      400,
    );
    expect(
      (await server.request("/api/rooms", { method: "POST", body: `{"scenario":${body}}` })).status,
    ).toBe(400);
  });

  it("a recording whose chunk claims four gigabytes is refused", async () => {
    const body = Buffer.concat([Buffer.from("FLOCKREC"), Buffer.of(1, 0, 0, 0, 1), Buffer.alloc(8, 255)]);
    expect((await (await server.request("/api/recordings", { method: "POST", body })).json()).reason).toBe(
      "invalid-recording",
    );
  });

  it.each([
    [
      "the widest world that its vision allows",
      { model: "classic", birds: 1000, world: { ...vast, depth: 1_000_000 }, params: { vision: 25 } },
    ],
    ["the most birds, in a small world", { model: "classic", birds: 100_000 }],
    [
      "a thousand obstacles that each cover the world",
      {
        model: "classic",
        birds: 300,
        obstacles: new Array(1000).fill({ position: [400, 300], radius: 600 }),
      },
    ],
  ])("%s flies", async (_what, scenario) => {
    const { code, hostKey: key } = await server.createRoom({ scenario });
    const watcher = await server.join(code, { watch: true, blocks: 1 });
    await watcher.moreFrames(3);
    expect([watcher.frame.flockSize, watcher.frame.birds.x.every(Number.isFinite)]).toEqual([
      scenario.birds,
      true,
    ]);
    await server.request(`/api/rooms/${code}`, { method: "DELETE", key });
  });
});
