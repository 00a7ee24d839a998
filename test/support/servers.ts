import { removeFolder, scratchFolder, spawnServer } from "./server.ts";

/** A data folder and a way to start servers on it, all of which end with the test. */
export function serversOf({ onTestFinished }, defaults = {}) {
  const data = scratchFolder();
  const started = [];
  onTestFinished(async () => {
    for (const server of started) {
      await server.kill();
      server.dropClients();
    }
    removeFolder(data);
  });
  async function start(options) {
    const server = await spawnServer({ data, ...defaults, ...options });
    started.push(server);
    return server;
  }
  return { data, start };
}
