import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { slimPhaser } from "../../../scripts/slim-phaser.ts";

/** Serves the view alone on loopback, under a policy as strict as the real pages'. */
export async function serveBarePage() {
  const { output } = await build({
    configFile: false,
    plugins: [slimPhaser()],
    logLevel: "silent",
    build: {
      write: false,
      minify: false,
      rolldownOptions: { input: fileURLToPath(new URL("bare-page.ts", import.meta.url)) },
    },
  });
  const server = createServer((request, response) => {
    const script = request.url === "/page.js";
    response.setHeader("content-security-policy", "default-src 'self'; img-src 'self' data: blob:");
    response.setHeader("content-type", `text/${script ? "javascript" : "html"}; charset=utf-8`);
    response.end(
      script
        ? output[0].code
        : '<!doctype html><meta name="viewport" content="width=device-width"><script type="module" src="/page.js"></script>',
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}
