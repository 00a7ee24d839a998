import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { LocalDriver, LocalPresence, matchMaker } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { Capacity } from "../room/core/capacity.ts";
import { Scheduler } from "../room/core/scheduler.ts";
import type { Services } from "../room/core/services.ts";
import { Directory } from "../room/hosting/directory.ts";
import { RetentionJob } from "../room/hosting/retention-job.ts";
import { EnginePool } from "../sim/engine/engine-pool.ts";
import { DEFAULT_THREADS } from "../sim/threads/team.ts";
import { openStore, type Store } from "../store/open.ts";
import { Access } from "./access.ts";
import { httpUrl, isEveryInterface, lanAddresses } from "./addresses.ts";
import { createApp } from "./app.ts";
import { JoinQueue } from "./join-queue.ts";
import type { ServerOptions } from "./options.ts";
import { originAllowed } from "./origins.ts";
import { cutIfStalled, HTTP_TIMEOUTS } from "./slow-requests.ts";

/** The rooms are stored by then, so a Redis that is away must not hold up the stop. */
const LEAVE_CLUSTER_MS = 3000;

interface RunningServer {
  port: number;
  services: Services;
  directory: Directory;
  joins: JoinQueue;
  retention: RetentionJob;
  /** Stores every room, then stops. Gives the codes of the rooms whose last changes could not be stored. */
  close(): Promise<string[]>;
}

/** Colyseus keeps its matchmaker in module state, so a process runs one server at a time. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const undo: (() => unknown)[] = [];
  const unsaved: string[] = [];
  const close = async (): Promise<string[]> => {
    for (const step of undo.splice(0).reverse()) await step();
    return unsaved;
  };
  try {
    // The port comes first, so that a second start by mistake never touches the first one's data.
    const http = createServer(HTTP_TIMEOUTS, (_request, response) => response.writeHead(503).end());
    const port = await listen(http, options);
    undo.push(() => http.close().closeAllConnections());

    const store = await openStore({ ...options, shared: Boolean(options.redis) });
    undo.push(store.close);
    const engines = new EnginePool(options.threads ?? DEFAULT_THREADS);
    undo.push(() => engines.close());
    const services = servicesOf(options, store, engines);
    const retention = new RetentionJob(services);
    undo.push(() => retention.stop());
    await retention.run();

    const transport = acceptSockets(http, options);
    undo.push(() => transport.shutdown());
    undo.push(await setUpMatchmaker(options, port));
    await matchMaker.accept();
    undo.push(() => stopMatchmaker(options));
    const directory = new Directory(services);
    undo.push(async () => unsaved.push(...(await directory.drain())));

    const [access, joins] = [new Access(directory, options), new JoinQueue(services)];
    const app = createApp({ options, services, directory, access, joins });
    http.removeAllListeners("request").on("request", (request, response) => {
      cutIfStalled(request, response, services.now);
      app(request, response);
    });
    return { port, services, directory, joins, retention, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function listen(http: Server, { port, host }: ServerOptions): Promise<number> {
  try {
    // The backlog is for a whole school that scans the code in the same second, with six connections a phone.
    await once(http.listen({ port, host, backlog: 4096 }), "listening");
    return (http.address() as AddressInfo).port;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE") throw new Error(`Port ${port} is already in use. Choose another with --port.`);
    if (code === "EACCES")
      throw new Error(`This user may not listen on port ${port}. Choose another with --port.`);
    throw new Error(`Cannot listen on ${host} (${code}). Give one of this machine's addresses with --host.`);
  }
}

function servicesOf(
  { limits, log, redis, now = Date.now }: ServerOptions,
  { db, flavour }: Store,
  engines: EnginePool,
): Services {
  return {
    limits,
    log,
    now,
    db,
    flavour,
    engines,
    clustered: Boolean(redis),
    capacity: new Capacity(limits),
    scheduler: new Scheduler(),
    totals: { updates: 0, updateMs: 0, missedUpdates: 0, sentBytes: 0, failedSaves: 0, refusedRequests: 0 },
  };
}

/** Gives the function that lets go of what the matchmaker was given. */
async function setUpMatchmaker(
  { redis, nodeAddress, host, log }: ServerOptions,
  port: number,
): Promise<() => void> {
  if (!redis) {
    const presence = new LocalPresence();
    await matchMaker.setup(presence, new LocalDriver());
    return () => presence.shutdown();
  }
  // The Redis driver is loaded only by the servers that use it.
  const { joinCluster } = await import("../room/hosting/cluster.ts");
  const ownHost = isEveryInterface(host) ? (lanAddresses()[0] ?? "127.0.0.1") : host;
  return joinCluster(redis, nodeAddress ?? new URL(httpUrl(ownHost, port)).host, log);
}

async function stopMatchmaker({ redis, log }: ServerOptions): Promise<void> {
  const stopped = matchMaker
    .gracefullyShutdown()
    .catch((err) => log.warn({ err }, "cannot stop the matchmaker"));
  await (redis ? Promise.race([stopped, sleep(LEAVE_CLUSTER_MS, undefined, { ref: false })]) : stopped);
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
