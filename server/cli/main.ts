#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command } from "commander";
import { backupCommand } from "./backup.ts";
import { runCommand } from "./run.ts";
import { serveCommand } from "./serve.ts";
import { sweepCommand } from "./sweep.ts";
import { tuneCommand } from "./tune.ts";

const { version, description } = createRequire(import.meta.url)("#package") as Record<string, string>;

try {
  await new Command("flockroom")
    .description(description)
    .version(version)
    .addCommand(serveCommand())
    .addCommand(runCommand())
    .addCommand(sweepCommand())
    .addCommand(tuneCommand())
    .addCommand(backupCommand())
    .parseAsync();
} catch (error) {
  // Not through the console, which a server turns into its log.
  process.stderr.write(`${error instanceof Error ? error.message : error}\n`);
  process.exitCode = 1;
}
