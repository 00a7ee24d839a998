import { resolve } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_LIMITS, type Limits } from "../../shared/protocol/limits.ts";
import { DEFAULT_PRESET, PRESETS, TOUR } from "../../shared/scenario/presets.ts";
import { asRoot } from "../http/addresses.ts";
import type { ServerOptions } from "../http/options.ts";
import { dataOption, threadsFlag, wholeNumber, withFlags } from "./flags.ts";
import { loadScenario } from "./load-scenario.ts";
import { openLog } from "./log.ts";
import { welcome } from "./welcome.ts";

type Flags = Omit<ServerOptions, "limits" | "log" | "trustProxy"> & {
  lan?: boolean;
  exhibit?: string | true;
  newKeeperKey?: boolean;
  logLevel: string;
  trustProxy?: number | true;
} & Record<string, unknown>;

/** A database or Redis that does not answer must not keep a stopping server alive. */
const DRAIN_MS = 20_000;

/** Each limit's flag, what it counts, and the most that the frame format can carry. */
const LIMIT_FLAGS: Record<keyof Limits, [flag: string, counts: string, most?: number]> = {
  birdsPerRoom: ["max-birds", "birds in a room", DEFAULT_LIMITS.birdsPerRoom],
  birdsPerServer: ["max-total-birds", "birds in all live rooms together"],
  participantsPerRoom: ["max-participants", "participants in a room", 1000],
  liveRooms: ["max-rooms", "live rooms"],
  obstaclesPerParticipant: ["max-own-obstacles", "obstacles that a participant may place"],
  obstaclesPerRoom: ["max-obstacles", "obstacles in a room", 10_000],
  storageMegabytes: ["max-storage", "megabytes that the database may take"],
  keepDays: ["keep-days", "days that unused rooms and recordings are kept"],
};

const limitOptions = Object.entries(LIMIT_FLAGS).map(([limit, [flag, counts, most]]) => ({
  limit,
  option: new Option(`--${flag} <n>`, `the most ${counts}`)
    .argParser(wholeNumber(1, most))
    .default(DEFAULT_LIMITS[limit as keyof Limits]),
}));

function webAddress(text: string): URL {
  if (URL.canParse(text) && /^https?:/i.test(text)) return new URL(text);
  throw new InvalidArgumentError("Expected an address that starts with http:// or https://.");
}

function origins(text: string): string[] {
  return text.split(",").map((url) => webAddress(url.trim()).origin);
}

/** These go into a content security policy, which has no way to write other characters. */
function frameOrigins(text: string): string[] {
  const sites = origins(text);
  if (sites.every((site) => /^https?:\/\/(\*\.)?[a-z\d.-]+(:\d+)?$/.test(site))) return sites;
  throw new InvalidArgumentError("Expected sites like https://courses.example.org or https://*.example.org.");
}

function rootUrl(text: string): string {
  return asRoot(webAddress(text));
}

function serviceUrl(scheme: string): (text: string) => string {
  return (text) => {
    // A plain Error, because Commander would repeat the password in its own message.
    if (!text.startsWith(scheme) || !URL.canParse(text))
      throw new Error(`Expected a URL like ${scheme}://host:port.`);
    return text;
  };
}

function secret(text: string): string {
  // A plain Error, because Commander would repeat the key in its own message.
  if (!/^[!-~]{16,}$/.test(text))
    throw new Error("The admin key needs 16 or more ASCII characters and no spaces.");
  return text;
}

async function serve(flags: Flags): Promise<void> {
  // Taken before the log takes the console over.
  const print = console.log;
  const limits = limitOptions.map(({ limit, option }) => [limit, flags[option.attributeName()]]);
  const options: ServerOptions = {
    ...flags,
    host: flags.lan ? "0.0.0.0" : flags.host,
    data: resolve(flags.data),
    limits: Object.fromEntries(limits),
    trustProxy: flags.trustProxy === true ? 1 : flags.trustProxy,
    log: openLog(flags.logLevel),
  };
  const { birdsPerRoom, birdsPerServer } = options.limits;
  const opening =
    Number(PRESETS[TOUR[0]].scenario.birds) <= Math.min(birdsPerRoom, birdsPerServer)
      ? TOUR[0]
      : DEFAULT_PRESET;
  const preset = flags.exhibit === true ? opening : flags.exhibit;
  const exhibited =
    preset === undefined ? undefined : await loadScenario(preset, options.limits.birdsPerRoom);
  // Loaded here, so that the other commands start without the server's dependencies.
  const { startServer } = await import("../http/server.ts");
  const server = await startServer(options);

  const stopSignal = new Promise((stop) => process.on("SIGINT", stop).on("SIGTERM", stop));
  try {
    const { openDefaultExhibit } = await import("../room/hosting/default-exhibit.ts");
    const exhibit = exhibited && (await openDefaultExhibit(server, exhibited, Boolean(flags.newKeeperKey)));
    print(welcome(options, server.port, exhibit));
    await stopSignal;
  } catch (error) {
    await server.close();
    throw error;
  }
  setTimeout(() => {
    options.log.fatal("stopped without an answer from the database, so the latest changes may be lost");
    process.exit(1);
  }, DRAIN_MS).unref();
  const unsaved = await server.close();
  if (unsaved.length > 0) options.log.fatal({ rooms: unsaved }, "stopped with unsaved changes");
  process.exit(unsaved.length > 0 ? 1 : 0);
}

export function serveCommand(): Command {
  return withFlags(new Command("serve").description("host rooms").action(serve), [
    new Option("--port <n>", "the port to listen on; 0 picks a free one")
      .argParser(wholeNumber(0, 65535))
      .default(2567),
    new Option("--host <address>", "the address to listen on").default("127.0.0.1"),
    new Option("--lan", "listen on every interface, so that phones can join").conflicts("host"),
    dataOption(),
    new Option(
      "--exhibit [preset]",
      "bring up the same exhibit after every boot, from a preset or a scenario file",
    ),
    new Option("--new-keeper-key", "replace the exhibit's host key, and print the keeper's new address"),
    new Option("--database <url>", "keep rooms in this PostgreSQL database instead").argParser(
      serviceUrl("postgres"),
    ),
    new Option("--redis <url>", "share rooms with the other processes that use this Redis").argParser(
      serviceUrl("redis"),
    ),
    new Option(
      "--node-address <address>",
      "with --redis: the host:port/path at which clients reach this process",
    ).argParser((text) => text.replace(/^\w+:\/\/|\/$/g, "")),
    new Option("--public-url <url>", "the address to put in links and QR codes").argParser(rootUrl),
    new Option("--trust-proxy [n]", "believe the forwarded headers of one proxy, or of n in a row").argParser(
      wholeNumber(1, 9),
    ),
    new Option(
      "--allow-origin <urls>",
      "other sites whose pages may call the server, with commas between",
    ).argParser(origins),
    new Option(
      "--allow-frame <urls>",
      "other sites that may show the join page in a frame, with commas between",
    ).argParser(frameOrigins),
    new Option("--admin-key <key>", "require this key to create rooms and read metrics").argParser(secret),
    threadsFlag("how many threads small flocks share, and each large flock uses"),
    new Option("--log-level <level>", "how much to log, as JSON lines on stderr")
      .choices(["info", "warn", "error", "silent"])
      .default("warn"),
    ...limitOptions.map(({ option }) => option),
  ]);
}
