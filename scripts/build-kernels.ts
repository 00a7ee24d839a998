// Compiles each model's kernel.as.ts to dist/kernels/, once for every space that its spec.ts names.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MOST_PAGES } from "../server/sim/rules/kernel.ts";
import type { ModelSpec } from "../shared/scenario/model-spec.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const sim = join(root, "server", "sim");
const output = join(root, "dist", "kernels");
// Warning 112 is about vectors crossing to JavaScript, which none does.
const FLAGS = "-O3 --enable simd --runtime stub --noAssert --use abort= --disableWarning 112".split(" ");
const MEMORY_FLAGS = `--importMemory --noExportMemory --initialMemory 1 --maximumMemory ${MOST_PAGES}`.split(
  " ",
);

/** Changes with anything that could change a kernel, so that an unchanged build costs nothing. */
function fingerprint(): string {
  const sources = readdirSync(sim, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".as.ts"))
    .sort()
    .map((file) => join(sim, file));
  const hash = createHash("sha256");
  const compiler = join(root, "node_modules", "assemblyscript", "package.json");
  for (const file of [...sources, fileURLToPath(import.meta.url), compiler]) {
    if (existsSync(file)) hash.update(readFileSync(file));
  }
  return hash.digest("hex");
}

async function compile(source: string, dimensions: number, target: string): Promise<void> {
  const { main } = await import("assemblyscript/asc");
  const { error, stderr } = await main([
    source,
    ...FLAGS,
    ...MEMORY_FLAGS,
    "--use",
    `DIMENSIONS=${dimensions}`,
    "-o",
    target,
  ]);
  if (error) throw new Error(`${source} does not compile for ${dimensions}D:\n${stderr.toString()}`);
  writeFileSync(target.replace(/\.wasm$/, "-shared.wasm"), withSharedMemory(readFileSync(target)));
}

/** The code is the same, and one bit of the import differs. Setting it spares a second compilation. */
function withSharedMemory(wasm: Buffer): Buffer {
  const memoryImport = Buffer.from("\x03env\x06memory\x02");
  wasm[wasm.indexOf(memoryImport) + memoryImport.length] |= 0b10;
  return wasm;
}

mkdirSync(output, { recursive: true });
const stamp = join(output, "fingerprint");
const current = fingerprint();
const unchanged = existsSync(stamp) && readFileSync(stamp, "utf8") === current;
for (const folder of readdirSync(join(sim, "models"))) {
  const source = join(sim, "models", folder, "kernel.as.ts");
  if (!existsSync(source)) continue;
  const { spec }: { spec: ModelSpec } = await import(pathToFileURL(join(source, "..", "spec.ts")).href);
  for (const { world } of spec.spaces) {
    const dimensions = world.depth === undefined ? 2 : 3;
    const target = join(output, `${spec.name}-${dimensions}d.wasm`);
    if (!unchanged || !existsSync(target)) await compile(source, dimensions, target);
  }
}
writeFileSync(stamp, current);
