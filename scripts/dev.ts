// Runs the server, and rebuilds or restarts whatever a saved file affects.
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

async function stopServer(): Promise<void> {
  if (server?.kill()) await once(server, "exit");
}

async function restartServer(): Promise<void> {
  // Worker threads load built files, so the server runs from dist/. If it does not build, the old one stays.
  const building = spawn("npm run -s build:kernels && npm run -s build:server", {
    shell: true,
    stdio: "inherit",
  });
  const [failed] = await once(building, "exit");
  if (failed) return;
  await stopServer();
  server = spawn(process.execPath, ["dist/server/cli/main.js", "serve", ...process.argv.slice(2)], {
    stdio: "inherit",
  });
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
