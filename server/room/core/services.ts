import type { Logger } from "pino";
import type { Limits } from "../../../shared/protocol/limits.ts";
import type { EngineHost } from "../../sim/engine/hosts.ts";
import type { Database, Flavour } from "../../store/tables.ts";
import type { Capacity } from "./capacity.ts";
import type { Scheduler } from "./scheduler.ts";

/** What every room of a process shares. */
export interface Services {
  limits: Limits;
  capacity: Capacity;
  scheduler: Scheduler;
  engines: EngineHost;
  db: Database;
  flavour: Flavour;
  /** Other nodes share the store, and may take a room over. */
  clustered?: boolean;
  log: Logger;
  /** Since the process started, for its metrics. */
  totals: Record<
    "updates" | "updateMs" | "missedUpdates" | "sentBytes" | "failedSaves" | "refusedRequests",
    number
  >;
  /** Milliseconds since 1970. Every timeout of a room reads this, so tests can move it on. */
  now(): number;
}
