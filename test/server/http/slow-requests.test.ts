import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { preloading } from "../../support/command.ts";
import { classOf, SMALL_FLOCK, startTestServer } from "../../support/server.ts";
import { serversOf } from "../../support/servers.ts";

/** A real recording of at least this size. */
async function recordingOf(server, bytes) {
  const { code, hostKey: key, host } = await classOf(server, [], { ...SMALL_FLOCK, birds: 2000 });
  for (;;) {
    await host.moreFrames(5);
    const file = Buffer.from(
      await (await server.request(`/api/rooms/${code}/recording`, { key })).arrayBuffer(),
    );
    if (file.length < bytes) continue;
    await server.request(`/api/rooms/${code}`, { method: "DELETE", key });
    return file;
  }
}

/** Sends a file a piece at a time, with `pause` after each, and gives the status of the answer. */
async function upload(server, file, pieceBytes, pause) {
  let status;
  const sending = request(`${server.url}/api/recordings`, {
    method: "POST",
    headers: { "content-length": file.length },
  });
  const answered = new Promise((resolve) => {
    sending
      .on("response", (response) => resolve(response.resume().statusCode))
      .on("error", ({ code }) => resolve(code));
  }).then((answer) => {
    status = answer;
  });
  for (let sent = 0; sent < file.length && !status; sent += pieceBytes) {
    sending.write(file.subarray(sent, sent + pieceBytes));
    await pause(answered);
  }
  await answered;
  sending.destroy();
  return status;
}

// In the server, a minute takes a second, both for Node's own timeouts and for the clock.
const FAST_MINUTES = preloading(`
  import { Server } from "node:http";
  const { listen } = Server.prototype;
  Server.prototype.listen = function (...args) {
    for (const limit of ["requestTimeout", "headersTimeout", "connectionsCheckingInterval"]) this[limit] /= 60;
    return listen.apply(this, args);
  };
  process.on("SIGUSR2", () => {
    const [now, start] = [Date.now, Date.now()];
    Date.now = () => start + 60 * (now() - start);
  });`);

describe("an upload", () => {
  it("arrives though it takes over six minutes", async (test) => {
    const server = await serversOf(test).start({ env: FAST_MINUTES });
    const file = await recordingOf(server, 400_000);
    server.child.kill("SIGUSR2");
    expect(await upload(server, file, Math.ceil(file.length / 35), () => sleep(200))).toBe(201);
  });

  it("is cut when it stalls or only trickles, which frees its place and leaves nothing", async (test) => {
    const server = await startTestServer();
    test.onTestFinished(() => server.close());
    const file = await recordingOf(server, 100_000);
    const stalled = () => upload(server, file, file.length - 20, (answered) => answered);
    const trickling = () => upload(server, file, 10, () => sleep(100));
    const clock = setInterval(() => server.skip(5000), 100);
    const answers = await Promise.all([stalled(), stalled(), trickling(), trickling()]);
    clearInterval(clock);
    expect(answers).toEqual([408, 408, 408, 408]);
    await expect.poll(() => server.services.db.selectFrom("rooms").select("code").execute()).toEqual([]);
    expect(await upload(server, file, file.length, () => {})).toBe(201);
  });
});

describe("an idle connection", () => {
  it("is kept for longer than the two minutes that a proxy may keep it", async (test) => {
    const server = await serversOf(test).start();
    const keepAlive = (await server.request("/healthz")).headers.get("keep-alive");
    expect(Number(/timeout=(\d+)/.exec(keepAlive)[1])).toBeGreaterThan(120);
  });
});
