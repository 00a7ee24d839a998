// A recording file, little-endian:
//
//   "FLOCKREC" | version u32 | chunk | chunk | ... | the end chunk
//   chunk:  kind u8 | length u32 | CRC-32 of the payload u32 | payload

import { crc32 } from "node:zlib";
import { Refusal } from "../../shared/protocol/refusals.ts";

const MAGIC = "FLOCKREC";
const VERSION = 1;
const FILE_HEAD_BYTES = MAGIC.length + 4;
const CHUNK_HEAD_BYTES = 9;
/** A segment of the largest flock is about a third of this. */
const LARGEST_CHUNK = 48 * 1024 * 1024;

const KINDS = ["end", "segment", "events"] as const;

export interface Chunk {
  kind: Exclude<(typeof KINDS)[number], "end">;
  payload: Uint8Array;
}

export function badRecording(why: string): Refusal {
  return new Refusal("invalid-recording", `The recording cannot be opened: ${why}.`);
}

export async function* writeRecording(chunks: AsyncIterable<Chunk>): AsyncGenerator<Uint8Array> {
  const head = Buffer.alloc(FILE_HEAD_BYTES);
  head.writeUInt32LE(VERSION, head.write(MAGIC));
  yield head;
  for await (const { kind, payload } of chunks) {
    yield chunkHead(KINDS.indexOf(kind), payload);
    yield payload;
  }
  yield chunkHead(KINDS.indexOf("end"), new Uint8Array());
}

function chunkHead(kind: number, payload: Uint8Array): Uint8Array {
  const head = Buffer.alloc(CHUNK_HEAD_BYTES, kind);
  head.writeUInt32LE(payload.length, 1);
  head.writeUInt32LE(crc32(payload), 5);
  return head;
}

/** Holds one chunk at a time. Throws a refusal at the first fault, a missing end included. */
export async function* readRecording(
  source: AsyncIterable<Uint8Array>,
  maxBytes: number,
): AsyncGenerator<Chunk> {
  const reader = new ExactReader(source);
  const head = await reader.read(FILE_HEAD_BYTES);
  if (head.toString("latin1", 0, MAGIC.length) !== MAGIC)
    throw badRecording("it is not a Flockroom recording");
  const version = head.readUInt32LE(MAGIC.length);
  if (version !== VERSION) {
    throw badRecording(
      `it has version ${version}, and this release reads version ${VERSION}; upgrade Flockroom`,
    );
  }
  for (;;) {
    const start = reader.offset;
    const chunk = await reader.read(CHUNK_HEAD_BYTES);
    const kind = KINDS[chunk[0]];
    const length = chunk.readUInt32LE(1);
    if (!kind || length > LARGEST_CHUNK) throw badRecording(`it is damaged at byte ${start}`);
    if (reader.offset + length > maxBytes) {
      throw new Refusal("too-large", `A recording may be at most ${Math.round(maxBytes / 2 ** 20)} MB.`);
    }
    const payload = await reader.read(length);
    if (crc32(payload) !== chunk.readUInt32LE(5)) throw badRecording(`it is damaged at byte ${start}`);
    if (kind === "end") return;
    yield { kind, payload };
  }
}

class ExactReader {
  offset = 0;
  private readonly pieces: AsyncIterator<Uint8Array>;
  private rest: Uint8Array = new Uint8Array();

  constructor(source: AsyncIterable<Uint8Array>) {
    this.pieces = source[Symbol.asyncIterator]();
  }

  async read(length: number): Promise<Buffer> {
    const taken: Uint8Array[] = [];
    for (let missing = length; missing > 0; ) {
      if (this.rest.length === 0) {
        const { done, value } = await this.pieces.next();
        if (done) throw badRecording(`it is cut short after ${this.offset + length - missing} bytes`);
        this.rest = value;
      }
      taken.push(this.rest.subarray(0, missing));
      this.rest = this.rest.subarray(missing);
      missing -= taken[taken.length - 1].length;
    }
    this.offset += length;
    return Buffer.concat(taken);
  }
}
