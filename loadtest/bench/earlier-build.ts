import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const FIRST_RELEASE = "4445eb1";

/** The commit that the command names after the benchmark, or else the first release. */
export const earlierCommit = (): string => process.argv[3] ?? FIRST_RELEASE;

/** The folder of a commit of this repository, installed and built. It is kept for the next run. */
export function earlierBuild(commit = earlierCommit()): string {
  const git = (...words: string[]): Buffer => execFileSync("git", words, { cwd: ROOT, maxBuffer: 2 ** 30 });
  const hash = git("rev-parse", "--verify", "--end-of-options", `${commit}^{commit}`).toString().trim();
  const folder = join(ROOT, ".builds", hash);
  // The client is built last, so a build that was cut off lacks it.
  if (existsSync(join(folder, "dist", "client"))) return folder;
  console.error(`Building ${commit}, which takes a minute or two.`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-x", "-C", folder], { input: git("archive", hash) });
  execFileSync("npm", ["ci"], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  return folder;
}

/** A module of a build's `dist/`, taken to have the type of today's. */
export function importBuilt<Module>(folder: string, path: string): Promise<Module> {
  return import(pathToFileURL(join(folder, "dist", path)).href);
}
