import { access, constants, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { fileError } from "./file-error.ts";

type Write = (text: string) => Promise<void>;

/** Finds out now, not after a long run, whether a file can be written. It is replaced whole or not at all. */
async function prepareFile(path: string): Promise<Write> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  if (existing?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
  if (existing) await access(target, constants.W_OK);
  // A pipe or a device has no contents to lose, and must not be replaced by a file.
  if (existing && !existing.isFile()) return (text) => writeFile(target, text);

  const draft = `${target}.${process.pid}.tmp`;
  await writeFile(draft, "", { flag: "wx" });
  await rm(draft);
  return async (text) => {
    try {
      await writeFile(draft, text, { flag: "wx", mode: existing?.mode, flush: true });
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  };
}

const print: Write = (text) =>
  new Promise((resolve, reject) => {
    process.stdout.once("error", reject).write(text, (error) => error || resolve());
  });

/** Gives the function that writes the result: to the file, or to stdout if there is none. */
export async function prepareOutput(path?: string): Promise<Write> {
  if (path === "") throw new Error("--out needs the name of a file.");
  const explain = (error: unknown): never => {
    throw fileError("write", path ?? "the scenario", error);
  };
  const write = path === undefined ? print : await prepareFile(path).catch(explain);
  return (text) => write(text).catch(explain);
}
