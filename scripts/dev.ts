// Runs the server from source, and rebuilds or restarts whatever a saved file affects.
// Arguments go to `flockroom serve`: npm run dev -- --lan

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "vite";

/** Editors save in several steps. */
const SETTLE_MS = 150;

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

let server: ChildProcess | undefined;
let work = Promise.resolve();
let settling: NodeJS.Timeout | undefined;

function run(script: string, ...args: string[]): ChildProcess {
  return spawn(process.execPath, ["--import", "tsx", script, ...args], { stdio: "inherit" });
}

async function stopServer(): Promise<void> {
  if (server?.kill()) await once(server, "exit");
}

async function restartServer(): Promise<void> {
  // The kernel build skips whatever is unchanged. If it fails, the server that is running stays.
  const [failed] = await once(run("scripts/build-kernels.ts"), "exit");
  if (failed) return;
  await stopServer();
  server = run("server/cli/main.ts", "serve", ...process.argv.slice(2));
}

function restartSoon(): void {
  clearTimeout(settling);
  settling = setTimeout(() => {
    work = work.then(restartServer);
  }, SETTLE_MS);
}

const client = await build({
  mode: "development",
  logLevel: "warn",
  // Open pages go on asking for the chunks of the build before until they have reloaded.
  build: { watch: {}, minify: false, sourcemap: true, emptyOutDir: false },
});
if ("on" in client) {
  client.on("event", ({ code }) => {
    if (code !== "END") return;
    console.log("Built the client.");
    if (!server) restartSoon();
  });
}
for (const folder of ["server", "shared"]) watch(folder, { recursive: true }, restartSoon);
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => work.then(stopServer).then(() => process.exit()));
}
