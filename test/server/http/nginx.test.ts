import { once } from "node:events";
import { request } from "node:https";
import { json } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { DEFAULT_LIMITS } from "../../../shared/protocol/limits.ts";
import { newSeatKey } from "../../support/client.ts";
import { describeNeeding } from "../../support/needs.ts";
import { startNginx } from "../../support/nginx.ts";
import { findProgram, freePort } from "../../support/programs.ts";
import { SMALL_FLOCK, startTestServer } from "../../support/server.ts";

const FULL = DEFAULT_LIMITS.participantsPerRoom;
const AT_ONCE = 100;
const JOIN_ROOM = 10;
const SELF_SIGNED = { rejectUnauthorized: false };

/** Takes a seat without decoding anything, so that one process can hold a room's worth. */
async function takeSeat(root, code) {
  const headers = { "content-type": "application/json" };
  const options = { ...SELF_SIGNED, method: "POST", headers, agent: false };
  const asking = request(`https://${root}/matchmake/joinById/${code}`, options);
  const [answer] = await once(asking.end(JSON.stringify({ seat: newSeatKey(), blocks: 0 })), "response");
  const { processId, roomId, sessionId } = await json(answer);
  const socket = new WebSocket(`wss://${root}/${processId}/${roomId}?sessionId=${sessionId}`, SELF_SIGNED);
  await Promise.race([once(socket, "message"), once(socket, "close")]);
  socket.on("error", () => {}).send(Uint8Array.of(JOIN_ROOM));
  return socket;
}

const installed = findProgram("nginx") && findProgram("openssl");

describeNeeding("nginx and OpenSSL", installed)("the manual's nginx configuration", () => {
  it("takes a full room through one worker", async () => {
    const server = await startTestServer();
    onTestFinished(() => server.close());
    const port = await freePort();
    onTestFinished((await startNginx(port, [server.port, server.port])).stop);
    const { code, hostKey } = await server.createRoom({ scenario: SMALL_FLOCK });
    // Connections are what is counted, and frames for so many would only slow the test.
    const host = await server.join(code, { hostKey, watch: true });
    host.send("host:pause");
    await host.until(({ state }) => state.paused);
    await host.leave();

    const sockets = [];
    for (let asked = 0; asked < FULL; asked += AT_ONCE) {
      const joins = Array.from({ length: AT_ONCE }, () => takeSeat(`127.0.0.1:${port}/flock`, code));
      for (const { value } of await Promise.allSettled(joins)) if (value) sockets.push(value);
    }
    expect(sockets.filter(({ readyState }) => readyState === WebSocket.OPEN).length).toBe(FULL);
    const description = await (await server.request(`/api/rooms/${code}`)).json();
    expect(description.participants).toBe(FULL);
  });
});
