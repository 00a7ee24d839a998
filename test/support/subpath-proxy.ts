import { once } from "node:events";
import { createServer, request } from "node:http";
import { connect } from "node:net";

const PREFIX = "/school/birds";

/** A loopback proxy that serves a test server under a subpath, and can lose its network or filter out sockets. */
export async function startSubpathProxy(serverUrl) {
  const { hostname: host, port } = new URL(serverUrl);
  const sockets = new Set();
  let down = false;
  let filtering = false;
  const inner = (url) => (url.startsWith(`${PREFIX}/`) && !down ? url.slice(PREFIX.length) : undefined);

  const proxy = createServer((incoming, answer) => {
    const path = inner(incoming.url);
    if (!path) return answer.writeHead(502).end("Bad gateway");
    const { method, headers } = incoming;
    const outgoing = request({ host, port, path, method, headers }, (response) =>
      response.pipe(answer.writeHead(response.statusCode, response.headers)),
    );
    incoming.pipe(outgoing.on("error", () => answer.destroy()));
  });
  const upgrade = (incoming, socket) => {
    const path = inner(incoming.url);
    if (!path) return socket.destroy();
    if (filtering)
      return socket.on("error", () => {}).end("HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n");
    const upstream = connect(Number(port), host);
    const headers = Object.entries(incoming.headers).map(([name, value]) => `${name}: ${value}\r\n`);
    upstream.write(`GET ${path} HTTP/1.1\r\n${headers.join("")}\r\n`);
    for (const [from, to] of [
      [socket, upstream],
      [upstream, socket],
    ]) {
      sockets.add(from);
      from.on("error", () => to.destroy()).pipe(to);
    }
  };
  proxy.on("upgrade", upgrade);
  await once(proxy.listen(0, "127.0.0.1"), "listening");

  const cut = () => {
    down = true;
    for (const socket of sockets) socket.destroy();
    sockets.clear();
  };
  return {
    url: `http://127.0.0.1:${proxy.address().port}${PREFIX}/`,
    cut,
    refuseUpgrades() {
      filtering = true;
    },
    /** The next socket waits in the proxy. `letThrough` passes it on, unless its sender has hung up. */
    async holdNextUpgrade() {
      const [incoming, socket] = await once(
        proxy.off("upgrade", upgrade).once("upgrade", () => proxy.on("upgrade", upgrade)),
        "upgrade",
      );
      sockets.add(socket.on("error", () => {}).resume());
      return { socket, letThrough: () => socket.readableEnded || upgrade(incoming, socket) };
    },
    mend() {
      down = filtering = false;
    },
    async close() {
      cut();
      proxy.closeAllConnections();
      await once(proxy.close(), "close");
    },
  };
}
