import { afterAll, expect, it } from "vitest";
import { describeInBrowser, INSECURE_HOST, launchBrowser } from "../support/browser.ts";
import { describeNeeding } from "../support/needs.ts";
import { startNginx } from "../support/nginx.ts";
import { linkStatus, SMALL_SCREEN } from "../support/pages.ts";
import { findProgram, freePort, startRedis } from "../support/programs.ts";
import { removeFolder, SMALL_FLOCK, scratchFolder, spawnServer } from "../support/server.ts";

const IDLE_SECONDS = 3;

const installed = ["nginx", "redis-server", "openssl"].every((name) => findProgram(name));

describeInBrowser("behind a proxy", () =>
  describeNeeding("nginx, Redis and OpenSSL", installed)("with TLS, a subpath and two nodes", () => {
    const cleanups = [];
    afterAll(async () => {
      for (const cleanup of cleanups.reverse()) await cleanup();
    });

    it("pages, links and sockets work, a paused room stays connected, and a page outlives its node", async () => {
      const [data, port, redis] = [scratchFolder(), await freePort(), await startRedis()];
      cleanups.push(redis.stop, () => removeFolder(data));
      const address = `${INSECURE_HOST}:${port}/flock`;
      const nodes = [];
      for (const name of ["node-1", "node-2"]) {
        const flags = ["--redis", redis.url, "--trust-proxy", "--node-address", `${address}/${name}`];
        const node = await spawnServer({ data, flags });
        cleanups.push(node.kill);
        nodes.push(node);
      }
      const nodePorts = nodes.map((node) => node.port);
      cleanups.push((await startNginx(port, nodePorts, IDLE_SECONDS)).stop);
      const browser = await launchBrowser();
      cleanups.push(() => browser.close());

      const { code, hostKey } = await nodes[0].createRoom({ scenario: SMALL_FLOCK });
      const page = await browser.newPage({ ignoreHTTPSErrors: true, viewport: SMALL_SCREEN, locale: "en" });
      page.setDefaultTimeout(90_000);
      const sockets = [];
      page.on("websocket", (socket) => sockets.push(socket));
      await page.goto(`https://${address}/host/${code}#${hostKey}`);
      const { joinUrl } = await page.evaluate(
        async (path) => (await fetch(path)).json(),
        `api/rooms/${code}`,
      );
      expect(joinUrl).toBe(`https://${address}/join/${code}`);
      await page.getByRole("button", { name: "Pause" }).click();
      await linkStatus(page, "paused");

      // A paused room sends two packets a second.
      for (let packet = 0; packet < 4 * IDLE_SECONDS; packet++)
        await sockets[0].waitForEvent("framereceived");
      expect(
        sockets.map((socket) => [socket.url().includes(`wss://${address}/node-1/`), socket.isClosed()]),
      ).toEqual([[true, false]]);

      await nodes[0].kill();
      await expect.poll(() => sockets.at(-1).url()).toContain("/node-2/");
      await linkStatus(page, "paused");
    });
  }),
);
