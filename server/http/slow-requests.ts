import type { IncomingMessage, ServerOptions, ServerResponse } from "node:http";

export const HTTP_TIMEOUTS: ServerOptions = {
  // Node's five minutes would cut a recording on a slow link. `cutIfStalled` looks at progress instead.
  requestTimeout: 12 * 60 * 60_000,
  headersTimeout: 60_000,
  // Longer than proxies keep an idle connection, or one may send a request just as the server closes it.
  keepAliveTimeout: 125_000,
};

const STALLED_MS = 60_000;
/** A trickle must not hold one of the few places for uploads either. */
const LEAST_BYTES = 10_000;
const CHECK_EVERY_MS = 1000;

/** Ends a request whose body has all but stopped arriving. */
export function cutIfStalled(request: IncomingMessage, response: ServerResponse, now: () => number): void {
  const { socket, headers } = request;
  if (!headers["content-length"] && !headers["transfer-encoding"]) return;
  let progress = { bytes: socket.bytesRead, at: now() };
  const timer = setInterval(() => {
    if (request.complete || socket.destroyed) clearInterval(timer);
    else if (socket.bytesRead - progress.bytes >= LEAST_BYTES)
      progress = { bytes: socket.bytesRead, at: now() };
    else if (now() - progress.at >= STALLED_MS) {
      if (!response.headersSent) socket.write("HTTP/1.1 408 Request Timeout\r\nConnection: close\r\n\r\n");
      socket.destroy();
    }
  }, CHECK_EVERY_MS).unref();
}
