import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { LocalDriver, LocalPresence, matchMaker } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { Capacity } from "../room/capacity.ts";
import { Directory } from "../room/directory.ts";
import { Housekeeper } from "../room/housekeeper.ts";
import type { Services } from "../room/services.ts";
import { openSqlite } from "../store/sqlite.ts";
import { createApp } from "./app.ts";
import { Gate } from "./gate.ts";
import type { ServerOptions } from "./options.ts";
import { originAllowed } from "./origins.ts";

export interface RunningServer {
  port: number;
  services: Services;
  directory: Directory;
  housekeeper: Housekeeper;
  /** Stores every room, then stops. */
  close(): Promise<void>;
}

/** Colyseus keeps its matchmaker in module state, so a process runs one server at a time. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { limits, log, now = Date.now } = options;
  const db = await openSqlite(options.data);
  const services: Services = { limits, log, now, db, flavour: "sqlite", capacity: new Capacity(limits) };
  await matchMaker.setup(new LocalPresence(), new LocalDriver());
  await matchMaker.accept();
  const directory = new Directory(services);
  const housekeeper = new Housekeeper(services);
  await housekeeper.tidy();

  const http = createServer(createApp({ options, services, directory, gate: new Gate(directory, options) }));
  const close = async (): Promise<void> => {
    await housekeeper.stop();
    await matchMaker.gracefullyShutdown();
    transport?.shutdown();
    http.closeAllConnections();
    matchMaker.presence.shutdown();
    await matchMaker.driver.shutdown();
    await db.destroy();
  };
  let transport: WebSocketTransport | undefined;
  try {
    await listen(http, options);
  } catch (error) {
    await close();
    throw error;
  }
  transport = new WebSocketTransport({
    noServer: true,
    // Pings find a phone that vanished without a word, and keep a proxy from closing a quiet socket.
    pingInterval: 5000,
    pingMaxRetries: 3,
    verifyClient: ({ req }: { req: IncomingMessage }) => originAllowed(req, options),
  }).attachToServer(http);
  return {
    port: (http.address() as AddressInfo).port,
    services,
    directory,
    housekeeper,
    close: async () => {
      await close();
      http.close();
    },
  };
}

async function listen(http: Server, { port, host }: ServerOptions): Promise<void> {
  try {
    // The backlog is for a whole hall that scans the code in the same second.
    await once(http.listen({ port, host, backlog: 2048 }), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE") throw new Error(`Port ${port} is already in use. Choose another with --port.`);
    if (code === "EACCES")
      throw new Error(`This user may not listen on port ${port}. Choose another with --port.`);
    throw new Error(`Cannot listen on ${host} (${code}). Give one of this machine's addresses with --host.`);
  }
}
