import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Row } from "./measure.ts";

const cwd = fileURLToPath(new URL("../..", import.meta.url));

/**
 * A whole `classic` step against the scalar grid, in a plain Node process. The TypeScript loader detaches a
 * buffer, after which V8 checks every use of a typed array, and that would cost the grid a fifth of its speed.
 */
export function step(): Row[] {
  execFileSync("npx", ["tsc", "-p", "loadtest/bench/tsconfig.step.json"], { cwd, stdio: "inherit" });
  const rows = execFileSync(process.execPath, [".builds/step/loadtest/bench/step-pairs.js"], {
    cwd,
    encoding: "utf8",
  });
  return JSON.parse(rows);
}
