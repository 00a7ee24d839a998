import type { Logger } from "pino";
import { Refusal } from "../../../shared/protocol/refusals.ts";

/** What to tell a client about an error. Our own faults go to the log, and only the fact to the client. */
export function refusalOf(error: unknown, log: Logger): Refusal {
  if (error instanceof Refusal) return error;
  log.error({ err: error }, "a request failed");
  return new Refusal("server-error", "The server could not do that. Its log says why.");
}
