import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_THREADS, MOST_THREADS } from "../sim/threads/team.ts";

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Expected a whole number, ${range}.`);
  };
}

export function threadsFlag(purpose: string): Option {
  const description = `${purpose} (default: ${DEFAULT_THREADS}, one for each core up to four)`;
  return new Option("--threads <n>", description).argParser(wholeNumber(1, MOST_THREADS));
}

export function dataOption(): Option {
  return new Option("--data <dir>", "the folder that rooms are kept in").default("flockroom-data");
}

/** Adds flags to a command, each with its environment variable: FLOCKROOM_MAX_BIRDS for --max-birds. */
export function withFlags(command: Command, options: Option[]): Command {
  for (const option of options) {
    const variable = `FLOCKROOM_${option.name().toUpperCase().replaceAll("-", "_")}`;
    // Commander takes a switch as on whenever its variable exists, even as "false".
    const value = process.env[variable];
    if (value === "" || (!option.required && /^(0|false|no|off)$/i.test(value ?? "")))
      delete process.env[variable];
    command.addOption(option.env(variable));
  }
  return command;
}
