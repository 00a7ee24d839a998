import { execFile } from "node:child_process";
import { expect } from "vitest";
import { CLI } from "./server.ts";

/** Runs the built command to its end. */
export const flockroomWith = (env, ...args) =>
  new Promise((resolve) =>
    execFile(
      process.execPath,
      [CLI, ...args],
      { timeout: 40_000, env: { ...process.env, ...env } },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );

export const flockroom = (...args) => flockroomWith({}, ...args);

export function expectOneLine({ status, stdout, stderr }, words) {
  expect([status, stdout, stderr.trimEnd().split("\n")]).toEqual([1, "", [expect.stringMatching(words)]]);
}

/** The variable that makes Node run some code before the command. */
export const preloading = (code) => ({
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(code)}`,
});
