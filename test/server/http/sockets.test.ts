import { once } from "node:events";
import { request } from "node:http";
import { afterAll, beforeAll, expect, it } from "vitest";
import { removeFolder, SMALL_FLOCK, scratchFolder, spawnServer } from "../../support/server.ts";

const data = scratchFolder();
let server;
beforeAll(async () => {
  server = await spawnServer({ data });
});
afterAll(async () => {
  await server.kill();
  removeFolder(data);
});

const headers = {
  connection: "Upgrade",
  upgrade: "websocket",
  "sec-websocket-version": 13,
  "sec-websocket-key": Buffer.alloc(16).toString("base64"),
};

it.each(["/node/NOROOM?sessionId=a", "/node/constructor?sessionId=a", "/?sessionId=a", "/%", "*%"])(
  "turns a socket to %s away, and the rooms fly on",
  async (path) => {
    const person = await server.join((await server.createRoom({ scenario: SMALL_FLOCK })).code);
    const asking = request({ host: "127.0.0.1", port: server.port, path, headers })
      .on("upgrade", (_response, socket) => socket.destroy())
      .on("response", (response) => response.resume())
      .end();
    await once(asking, "close");
    expect((await server.request("/healthz")).status).toBe(200);
    await person.moreFrames(2);
  },
);
