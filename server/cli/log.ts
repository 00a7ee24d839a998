import { format } from "node:util";
import { destination, type Level, type Logger, pino } from "pino";

const CONSOLE_LEVELS = {
  trace: "debug",
  debug: "debug",
  log: "info",
  info: "info",
  warn: "warn",
  error: "error",
} satisfies Record<string, Level>;

/** The server's log. From now on, whatever libraries and Node itself would print goes into it as well. */
export function openLog(level: string): Logger {
  // A log that cannot be written, as on a full disk, must not end the rooms.
  const log = pino(
    { level },
    destination({ dest: 2, maxLength: 1 << 20 }).on("error", () => {}),
  );
  for (const method of Object.keys(CONSOLE_LEVELS) as (keyof typeof CONSOLE_LEVELS)[]) {
    console[method] = (...parts: unknown[]) => log[CONSOLE_LEVELS[method]](format(...parts));
  }
  process.removeAllListeners("warning").on("warning", (err) => log.warn({ err }, "Node warns"));
  // Nothing was waiting for that promise, so it is no reason to end every room.
  process.on("unhandledRejection", (err) => log.error({ err }, "unhandled rejection"));
  process.on("uncaughtException", (err) => {
    log.fatal({ err }, "the server failed");
    process.exit(1);
  });
  return log;
}
