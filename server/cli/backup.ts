import { resolve } from "node:path";
import { Command } from "commander";
import { fileError } from "./file-error.ts";
import { dataOption, withFlags } from "./flags.ts";

async function backup(file: string, { data }: { data: string }, command: Command): Promise<void> {
  // A server with this variable ignores its folder, so a copy of that would only look like a backup.
  if (process.env.FLOCKROOM_DATABASE && command.getOptionValueSource("data") !== "cli") {
    throw new Error("FLOCKROOM_DATABASE is set, so the rooms are in PostgreSQL. Back them up with pg_dump.");
  }
  const { backUp } = await import("../store/backup.ts");
  await backUp(resolve(data), resolve(file)).catch((error) => {
    throw fileError("write", file, error);
  });
}

export function backupCommand(): Command {
  const command = new Command("backup")
    .description("copy every room in a data folder to one file, also while the server runs")
    .argument("<file>", "the file to write, or to replace");
  return withFlags(command.action(backup), [dataOption()]);
}
