// Installs the package into an empty folder, as a user would, and tries it there.
//
//   npx tsx scripts/try-install.ts        from the tarball that `npm pack` makes
//   npx tsx scripts/try-install.ts git    from this repository's last commit
import assert from "node:assert";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";

const project = new URL("..", import.meta.url);
const folder = mkdtempSync(join(tmpdir(), "flockroom-install-"));
const command = join(folder, "node_modules", ".bin", "flockroom");
const stop = new AbortController();

function run(program: string, args: string[], cwd: string | URL = folder): string {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe", timeout: 600_000 });
}

/** Starts a program, which runs until `stop`, and gives the first match in what it prints. */
async function firstPrinted(program: string, args: string[], pattern: RegExp): Promise<string> {
  const child = spawn(program, args, { cwd: folder, stdio: ["ignore", "pipe", "inherit"], timeout: 60_000 });
  once(stop.signal, "abort").then(() => child.kill("SIGKILL"));
  for await (const line of createInterface(child.stdout)) {
    const [match] = pattern.exec(line) ?? [];
    if (match) return match;
  }
  throw new Error(`${program} ended without printing ${pattern}`);
}

function tarball(): string {
  run("npm", ["pack", "--pack-destination", folder], project);
  return `./${readdirSync(folder).find((file) => file.endsWith(".tgz"))}`;
}

try {
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", ["install", process.argv[2] === "git" ? `git+${project.href.replace(/\/$/, "")}` : tarball()]);
  assert.equal(JSON.parse(run(command, ["run", "classic", "--steps", "5", "--json"])).tick, 5);

  const root = await firstPrinted(command, ["serve", "--port", "0"], /http:\S+(?=\/)/);
  // A flock this large runs on a worker thread, whose file must be found too.
  const body = JSON.stringify({ mode: "classroom", scenario: { model: "classic", birds: 5000 } });
  const { code, joinUrl } = await (await fetch(`${root}/api/rooms`, { method: "POST", body })).json();
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(joinUrl)).text()) ?? [];
  assert((await fetch(`${root}/${script}`)).ok, "the page's script is served");
  assert((await (await fetch(`${root}/api/catalogue`)).json()).lessons.length > 0, "lessons are listed");

  const example = join("node_modules", "flockroom", "examples", "steer-a-leader.mjs");
  const led = await firstPrinted(process.execPath, [example, root, code], /with [1-9]\d* followers/);
  console.log(`Installed, served a room and led its flock ${led}.`);
} finally {
  stop.abort();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
