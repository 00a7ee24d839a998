// A checkpoint, little-endian:
//
//   "FLCK" | version u32 | CRC-32 of all that follows u32 | header length u32 | header (JSON) | columns
//
// The header holds the state, and the name, type and length of each of the flock's columns in turn.

import { crc32 } from "node:zlib";
import type { SavedFlock } from "./models/model.ts";

export const MAGIC = "FLCK";
export const VERSION = 1;
export const CHECKED_FROM = 12;
export const HEADER_FROM = 16;

export function writeCheckpoint<State>(state: State, flock: SavedFlock): Uint8Array {
  const columns = Object.entries(flock).map(([name, column]) => ({
    name,
    type: column[Symbol.toStringTag],
    length: column.length,
  }));
  const heading = Buffer.from(JSON.stringify({ state, columns }));
  const bodies = Object.values(flock).map(
    (column) => new Uint8Array(column.buffer, column.byteOffset, column.byteLength),
  );
  const parts = [heading, ...bodies];
  // Not `Buffer.concat`, whose small results share their memory, all of which would cross to another thread.
  const bytes = Buffer.alloc(parts.reduce((sum, { length }) => sum + length, HEADER_FROM));
  let at = HEADER_FROM;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  bytes.write(MAGIC);
  bytes.writeUInt32LE(VERSION, MAGIC.length);
  bytes.writeUInt32LE(heading.length, CHECKED_FROM);
  bytes.writeUInt32LE(crc32(bytes.subarray(CHECKED_FROM)), CHECKED_FROM - 4);
  return new Uint8Array(bytes.buffer);
}

export function damaged(why: string): Error {
  return new Error(`The checkpoint is damaged: ${why}.`);
}
