import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findProgram, startProgram } from "./programs.ts";
import { scratchFolder } from "./server.ts";

/** What Debian's nginx.conf and systemd give, unless the manual says to change it. */
const DEBIAN_EVENTS = "events { worker_connections 768; }";
const OPEN_FILES = 1024;

/** One nginx worker with the manual's own configuration, on this test's ports. */
export function startNginx(port, nodePorts, idleSeconds = 60) {
  const folder = scratchFolder();
  const certificate =
    "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=flockroom.test";
  execFileSync("openssl", certificate.split(" "), { cwd: folder, stdio: "pipe" });
  const blocks = readFileSync("docs/deploy.md", "utf8").matchAll(/```nginx\n(.*?)```/gs);
  const [documented, events = DEBIAN_EVENTS] = Array.from(blocks, ([, block]) => block);
  const site = documented
    .replace(/:256([78])\b/g, (_, digit) => `:${nodePorts[digit - 7]}`)
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replaceAll("/etc/ssl/flockroom", folder)
    .replace("proxy_read_timeout 60s", `proxy_read_timeout ${idleSeconds}s`);
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${folder};`,
  );
  // Otherwise root's worker would run as somebody who cannot use the folder.
  const user = process.getuid?.() === 0 ? "user root;" : "";
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; ${user} worker_processes 1; pid ${folder}/pid; ${events}
    http { access_log off; ${temporary.join(" ")}\n${site} }`,
  );
  const command = `ulimit -Sn ${OPEN_FILES} && exec "$0" -c "$1/nginx.conf" -e stderr`;
  return startProgram("sh", ["-c", command, findProgram("nginx"), folder], { port, folder });
}
