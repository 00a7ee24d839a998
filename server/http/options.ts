import type { Logger } from "pino";
import type { Limits } from "../../shared/protocol/limits.ts";

export interface ServerOptions {
  port: number;
  host: string;
  /** The folder of the SQLite database. */
  data: string;
  /** A PostgreSQL URL, to use in place of SQLite. */
  database?: string;
  /** A Redis URL, through which nodes share rooms. */
  redis?: string;
  /** In a cluster, where clients open sockets to this very node: host, port and path, with no scheme. */
  nodeAddress?: string;
  limits: Limits;
  log: Logger;
  /** The most workers that small flocks share, and how many threads split a large flock's step. */
  threads?: number;
  /** Needed to create rooms and to read metrics, when it is set. */
  adminKey?: string;
  /** Where people reach the server, for links and QR codes, when requests do not show it. */
  publicUrl?: string;
  /** How many proxies stand in front of the server. Forwarded headers count only from those. */
  trustProxy?: number;
  /** Other sites whose pages may call the server. */
  allowOrigin?: string[];
  /** Other sites whose pages may show the join page in a frame. */
  allowFrame?: string[];
  now?(): number;
}
