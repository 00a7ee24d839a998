import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, readdirSync } from "node:fs";
import { connect, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { vi } from "vitest";
import { removeFolder, scratchFolder } from "./server.ts";

// Debian keeps PostgreSQL's server and nginx off a user's PATH.
const POSTGRES_HOME = "/usr/lib/postgresql";
const FOLDERS = [
  ...(process.env.PATH ?? "").split(delimiter),
  "/usr/sbin",
  ...(existsSync(POSTGRES_HOME) ? readdirSync(POSTGRES_HOME) : []).map((version) =>
    join(POSTGRES_HOME, version, "bin"),
  ),
];

export const findProgram = (...names) =>
  FOLDERS.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

const accepts = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, "127.0.0.1", () => resolve(Boolean(socket.destroy()))).on("error", () =>
      resolve(false),
    );
  });

async function launch(name, args, { port, ready, folder, ...options }) {
  const child = spawn(findProgram(name), args.map(String), { cwd: folder, ...options });
  const exited = once(child, "exit");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  await vi.waitUntil(
    () => {
      if (child.exitCode !== null) throw new Error(`${name} did not start: ${output}`);
      return ready ? output.includes(ready) : accepts(port);
    },
    { timeout: 45_000 },
  );
  return (signal) => {
    child.kill(signal);
    return exited;
  };
}

/** Runs a server program until `stop`. It is up once it has printed `ready` or, without that, takes connections. */
export async function startProgram(name, args, options) {
  const { port, folder } = options;
  let end = await launch(name, args, options);
  return {
    port,
    folder,
    /** Ends it with a signal, waits for `meanwhile`, and starts it again on the same port and folder. */
    async restart(signal, meanwhile) {
      await end(signal);
      await meanwhile?.();
      end = await launch(name, args, options);
    },
    async stop() {
      await end("SIGINT");
      removeFolder(folder);
    },
  };
}

export async function startRedis(port) {
  port ??= await freePort();
  const args = ["--port", port, "--bind", "127.0.0.1", "--save", ""];
  const redis = await startProgram("redis-server", args, { port, folder: scratchFolder() });
  return { ...redis, url: `redis://127.0.0.1:${port}` };
}

export async function startPostgres() {
  const [port, folder] = [await freePort(), scratchFolder()];
  // PostgreSQL refuses to run as root.
  const idOf = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  const user = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const setup = ["-D", folder, "-U", "flockroom", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"];
  execFileSync(findProgram("initdb"), setup, { cwd: folder, stdio: "pipe", ...user });
  const args = ["-D", folder, "-p", port, "-h", "127.0.0.1", "-k", folder];
  const postgres = await startProgram("postgres", args, {
    port,
    folder,
    ready: "ready to accept connections",
    ...user,
  });
  return { ...postgres, url: `postgres://flockroom@127.0.0.1:${port}/postgres` };
}
