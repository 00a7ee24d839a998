#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command } from "commander";
import { runCommand } from "./run.ts";
import { serveCommand } from "./serve.ts";
import { tuneCommand } from "./tune.ts";

const { version, description } = createRequire(import.meta.url)("#package") as Record<string, string>;

try {
  await new Command("flockroom")
    .description(description)
    .version(version)
    .addCommand(serveCommand())
    .addCommand(runCommand())
    .addCommand(tuneCommand())
    .parseAsync();
} catch (error) {
  console.error(error instanceof Error ? error.message : String(error));
  process.exitCode = 1;
}
