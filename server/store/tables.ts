import type { Kysely } from "kysely";

/** Times are milliseconds since 1970. Every table but `rooms` is emptied when its room is deleted. */
export interface Tables {
  /** `epoch` rises each time a process wakes the room; a writer with an older one has lost it. */
  rooms: { code: string; mode: string; host_key_hash: string; epoch: number; touched_at: number };
  /** The room's seats, obstacles and settings, one small JSON value each. */
  items: { code: string; kind: string; id: string; value: string };
  /** The latest checkpoint of the birds. */
  flocks: { code: string; checkpoint: Uint8Array };
  /** The recording, a few seconds a row. `start` and `frames` count frames. */
  segments: {
    code: string;
    start: number;
    frames: number;
    stored_at: number;
    size: number;
    data: Uint8Array;
  };
  /** `at` is when it happened, which for an uploaded recording is long before it was stored. */
  events: {
    code: string;
    seq: number;
    at: number;
    stored_at: number;
    position: number;
    kind: string;
    detail: string;
  };
}

export type Database = Kysely<Tables>;
export type Flavour = "sqlite" | "postgres";
export type Unlock = () => Promise<void>;

/** A write fails when it has waited this long for a lock that somebody else holds. */
export const LOCK_WAIT_MS = 4000;

/** libsql gives blobs as ArrayBuffer or Buffer, and pg as Buffer. */
export function fromBlob(blob: Uint8Array | ArrayBuffer): Uint8Array {
  return blob instanceof Uint8Array ? blob : new Uint8Array(blob);
}

/** Both drivers bind only a Buffer as a blob. */
export function toBlob(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
