import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { pino } from "pino";
import { startServer } from "../../server/http/server.ts";
import { DEFAULT_LIMITS } from "../../shared/protocol/limits.ts";
import { callsTo } from "./client.ts";

/** FLOCKROOM_TEST_CLI names another build, to show that a test fails with an earlier release. */
export const CLI =
  process.env.FLOCKROOM_TEST_CLI ?? fileURLToPath(new URL("../../dist/server/cli/main.js", import.meta.url));

export const SMALL_FLOCK = { model: "classic", birds: 60, seed: 1 };

export const scratchFolder = () => mkdtempSync(join(tmpdir(), "flockroom-"));
export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true });

/** The real server in this process, one at a time, with a clock that `skip` moves on. */
export async function startTestServer({ limits, mayOverload = false, ...options } = {}) {
  const data = options.data ?? scratchFolder();
  const logged = [];
  let skipped = 0;
  const server = await startServer({
    port: 0,
    host: "127.0.0.1",
    data,
    limits: { ...DEFAULT_LIMITS, ...limits },
    log: pino({}, { write: (line) => logged.push(JSON.parse(line)) }),
    now: () => Date.now() + skipped,
    ...options,
  });
  // A test that shares its thread with the server, on a busy machine, must not pass for an overload.
  if (!mayOverload) Object.defineProperty(server.services.capacity, "overloaded", { value: false });
  const calls = callsTo(`http://127.0.0.1:${server.port}`);
  return {
    ...server,
    ...calls,
    data,
    logged,
    skip(milliseconds) {
      skipped += milliseconds;
    },
    liveRoom: (code) => [...server.directory.local].find((room) => room.roomId === code),
    async close() {
      await server.close();
      calls.dropClients();
      if (!options.data) removeFolder(data);
    },
  };
}

/** The built `flockroom serve` as a process of its own. */
export async function spawnServer({ data, port = 0, flags = [], env, cli = CLI, nodeFlags = [] }) {
  const child = spawn(
    process.execPath,
    [...nodeFlags, cli, "serve", "--port", port, "--data", data, ...flags],
    {
      env: { ...process.env, ...env },
    },
  );
  const exited = once(child, "exit");
  let output = "";
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        const port = /running at http:\/\/[^:]+:(\d+)/.exec(output)?.[1];
        if (port) resolve(`http://127.0.0.1:${port}`);
      });
    }
    exited.then(() => reject(new Error(output)));
  });
  return {
    ...callsTo(url),
    port: Number(new URL(url).port),
    child,
    output: () => output,
    async kill(signal = "SIGKILL") {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}

async function gauge(server, name) {
  const metrics = await (await server.request("/metrics")).text();
  return Number(new RegExp(`^flockroom_${name} (\\d+)`, "m").exec(metrics)[1]);
}

/** How many rooms a server runs now. */
export const liveRooms = (server) => gauge(server, "rooms");
export const waitingJoins = (server) => gauge(server, "waiting_joins");

/** Stands in for a long queue ahead: no join gets its turn until the function that this gives is called. */
export function holdJoins({ joins }) {
  joins.resting = true;
  return () => joins.letOneIn();
}

/** A classroom with its host's console open, and a student for each name. */
export async function classOf(server, names, scenario = SMALL_FLOCK) {
  const room = await server.createRoom({ mode: "classroom", scenario });
  const host = await server.join(room.code, { hostKey: room.hostKey, watch: true });
  const students = [];
  for (const name of names) students.push(await server.join(room.code, { name }));
  await host.moreFrames(1);
  return { ...room, host, students };
}
