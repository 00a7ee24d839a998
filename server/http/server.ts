import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { LocalDriver, LocalPresence, matchMaker } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { Capacity } from "../room/core/capacity.ts";
import type { Services } from "../room/core/services.ts";
import { Directory } from "../room/hosting/directory.ts";
import { RetentionJob } from "../room/hosting/retention-job.ts";
import { openSqlite } from "../store/sqlite.ts";
import { Access } from "./access.ts";
import { httpUrl, isEveryInterface, lanAddresses } from "./addresses.ts";
import { createApp } from "./app.ts";
import type { ServerOptions } from "./options.ts";
import { originAllowed } from "./origins.ts";

interface RunningServer {
  port: number;
  services: Services;
  directory: Directory;
  retention: RetentionJob;
  /** Stores every room, then stops. */
  close(): Promise<void>;
}

/** Colyseus keeps its matchmaker in module state, so a process runs one server at a time. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const undo: (() => unknown)[] = [];
  const close = async (): Promise<void> => {
    for (const step of undo.splice(0).reverse()) await step();
  };
  try {
    // The port comes first, so that a second start by mistake never touches the first one's data.
    const http = createServer((_request, response) => response.writeHead(503).end());
    const port = await listen(http, options);
    undo.push(() => http.close().closeAllConnections());

    const services = await openServices(options);
    undo.push(() => services.db.destroy());
    const retention = new RetentionJob(services);
    undo.push(() => retention.stop());
    await retention.run();

    const transport = acceptSockets(http, options);
    undo.push(() => transport.shutdown());
    await startMatchmaker(options, port);
    undo.push(stopMatchmaker);
    const directory = new Directory(services);
    undo.push(() => directory.drain());

    const app = createApp({ options, services, directory, access: new Access(directory, options) });
    http.removeAllListeners("request").on("request", app);
    return { port, services, directory, retention, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function listen(http: Server, { port, host }: ServerOptions): Promise<number> {
  try {
    // The backlog is for a whole hall that scans the code in the same second.
    await once(http.listen({ port, host, backlog: 2048 }), "listening");
    return (http.address() as AddressInfo).port;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE") throw new Error(`Port ${port} is already in use. Choose another with --port.`);
    if (code === "EACCES")
      throw new Error(`This user may not listen on port ${port}. Choose another with --port.`);
    throw new Error(`Cannot listen on ${host} (${code}). Give one of this machine's addresses with --host.`);
  }
}

// The PostgreSQL and Redis drivers are loaded only by the servers that use them.

async function openServices({
  limits,
  log,
  data,
  database,
  now = Date.now,
}: ServerOptions): Promise<Services> {
  return {
    limits,
    log,
    now,
    db: await (database
      ? (await import("../store/postgres.ts")).openPostgres(database, log)
      : openSqlite(data)),
    flavour: database ? "postgres" : "sqlite",
    capacity: new Capacity(limits),
    totals: { updates: 0, missedUpdates: 0, sentBytes: 0, failedSaves: 0, refusedRequests: 0 },
  };
}

async function startMatchmaker(
  { redis, nodeAddress, host, log }: ServerOptions,
  port: number,
): Promise<void> {
  if (redis) {
    const { presence, driver } = await (await import("../room/hosting/cluster.ts")).joinCluster(redis, log);
    const ownHost = isEveryInterface(host) ? (lanAddresses()[0] ?? "127.0.0.1") : host;
    await matchMaker.setup(presence, driver, nodeAddress ?? new URL(httpUrl(ownHost, port)).host);
  } else {
    await matchMaker.setup(new LocalPresence(), new LocalDriver());
  }
  await matchMaker.accept();
}

async function stopMatchmaker(): Promise<void> {
  await matchMaker.gracefullyShutdown();
  matchMaker.presence.shutdown();
  await matchMaker.driver.shutdown();
}

function acceptSockets(http: Server, options: ServerOptions): WebSocketTransport {
  return new WebSocketTransport({
    noServer: true,
    // Pings find a phone that vanished without a word, and keep a proxy from closing a quiet socket.
    pingInterval: 5000,
    pingMaxRetries: 3,
    verifyClient: ({ req }: { req: IncomingMessage }) =>
      // Colyseus parses the address in just this way, where a throw would end the process.
      URL.canParse(`ws://server${req.url}`) &&
      // In a cluster a page rightly comes from another node. Its ticket has passed the origin check there.
      (Boolean(options.redis) || originAllowed(req, options)),
  }).attachToServer(http);
}
