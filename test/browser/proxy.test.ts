import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { describeInBrowser, INSECURE_HOST, launchBrowser } from "../support/browser.ts";
import { describeNeeding } from "../support/needs.ts";
import { linkStatus, SMALL_SCREEN } from "../support/pages.ts";
import { findProgram, freePort, startProgram, startRedis } from "../support/programs.ts";
import { removeFolder, SMALL_FLOCK, scratchFolder, spawnServer } from "../support/server.ts";

const IDLE_SECONDS = 3;

/** The manual's own configuration, with this test's ports and a shorter idle timeout. */
function nginxConfig(folder, port, nodePorts) {
  const [, documented] = /```nginx\n(.*?)```/s.exec(readFileSync("docs/deploy.md", "utf8"));
  const site = documented
    .replace(/:256([78])\b/g, (_, digit) => `:${nodePorts[digit - 7]}`)
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replaceAll("/etc/ssl/flockroom", folder)
    .replace("proxy_read_timeout 60s", `proxy_read_timeout ${IDLE_SECONDS}s`);
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${folder};`,
  );
  return `daemon off; master_process off; pid ${folder}/pid; events {} http { access_log off; ${temporary.join(" ")}\n${site} }`;
}

const installed = ["nginx", "redis-server", "openssl"].every((name) => findProgram(name));

describeInBrowser("behind a proxy", () =>
  describeNeeding("nginx, Redis and OpenSSL", installed)("with TLS, a subpath and two nodes", () => {
    const cleanups = [];
    afterAll(async () => {
      for (const cleanup of cleanups.reverse()) await cleanup();
    });

    it("pages, links and sockets work, a paused room stays connected, and a page outlives its node", async () => {
      const [folder, data, port, redis] = [
        scratchFolder(),
        scratchFolder(),
        await freePort(),
        await startRedis(),
      ];
      cleanups.push(redis.stop, () => removeFolder(data));
      const address = `${INSECURE_HOST}:${port}/flock`;
      const nodes = [];
      for (const name of ["node-1", "node-2"]) {
        const flags = ["--redis", redis.url, "--trust-proxy", "--node-address", `${address}/${name}`];
        const node = await spawnServer({ data, flags });
        cleanups.push(node.kill);
        nodes.push(node);
      }
      const certificate =
        "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=flockroom.test";
      execFileSync("openssl", certificate.split(" "), { cwd: folder, stdio: "pipe" });
      const config = join(folder, "nginx.conf");
      writeFileSync(
        config,
        nginxConfig(
          folder,
          port,
          nodes.map((node) => node.port),
        ),
      );
      cleanups.push((await startProgram("nginx", ["-c", config, "-e", "stderr"], { port, folder })).stop);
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
