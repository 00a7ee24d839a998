import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { IDLE_MS } from "../../../server/room/transport/flock-room.ts";
import { MODES } from "../../../shared/protocol/state.ts";
import { SMALL_FLOCK, startTestServer } from "../../support/server.ts";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

it("keeps nothing of a thousand rooms that opened and closed", { timeout: 240_000 }, async () => {
  const adminKey = "a-sixteen-letter-key";
  const server = await startTestServer({ adminKey });
  const remains = [];
  async function openRoom(index) {
    const json = { mode: MODES[index % MODES.length], scenario: SMALL_FLOCK };
    const { code, hostKey } = await (await server.request("/api/rooms", { json, key: adminKey })).json();
    const room = server.liveRoom(code);
    remains.push(new WeakRef(room), new WeakRef(room.session), new WeakRef(room.state));
    if (index % 5 === 0) await (await server.join(code)).moreFrames(1);
    // Half are deleted, and half left to fall asleep.
    if (index % 2 === 0) await server.request(`/api/rooms/${code}`, { method: "DELETE", key: hostKey });
  }

  try {
    for (let round = 0; round < 20; round++) {
      await Promise.all(Array.from({ length: 50 }, (_, index) => openRoom(index)));
      server.dropClients();
      await expect.poll(() => server.skip(IDLE_MS) ?? server.directory.local.size).toBe(0);
    }
    await expect.poll(() => collectGarbage() ?? remains.filter((remain) => remain.deref()).length).toBe(0);
    expect(server.services.capacity.birds).toBe(0);
  } finally {
    await server.close();
  }
});
