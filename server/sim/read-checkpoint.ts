import { crc32 } from "node:zlib";
import { z } from "zod";
import { CHECKED_FROM, damaged, HEADER_FROM, MAGIC, VERSION } from "./checkpoint.ts";
import type { SavedFlock } from "./models/model.ts";

const COLUMN_TYPES = { Float64Array, Float32Array, Uint32Array, Uint16Array, Uint8Array };
const MOST_COLUMNS = 32;

const header = z.object({
  state: z.unknown(),
  columns: z
    .array(
      z.object({
        name: z.string().regex(/^[a-zA-Z]{1,32}$/),
        type: z.enum(Object.keys(COLUMN_TYPES) as (keyof typeof COLUMN_TYPES)[]),
        length: z.int().min(0),
      }),
    )
    .max(MOST_COLUMNS),
});

/** Takes the bytes apart, and no more. `checkedCheckpoint` also checks what they say. */
export function readCheckpoint<State>(checkpoint: Uint8Array): { state: State; flock: SavedFlock } {
  const bytes = Buffer.from(checkpoint.buffer, checkpoint.byteOffset, checkpoint.byteLength);
  if (bytes.length < HEADER_FROM || bytes.toString("latin1", 0, MAGIC.length) !== MAGIC) {
    throw new Error(
      `This is not a checkpoint: expected ${HEADER_FROM} bytes or more, starting with "${MAGIC}".`,
    );
  }
  const version = bytes.readUInt32LE(MAGIC.length);
  if (version !== VERSION) {
    throw new Error(`The checkpoint has version ${version}, but this release reads version ${VERSION}.`);
  }
  if (bytes.readUInt32LE(CHECKED_FROM - 4) !== crc32(bytes.subarray(CHECKED_FROM))) {
    throw damaged("its checksum does not match its content");
  }
  let offset = HEADER_FROM + bytes.readUInt32LE(CHECKED_FROM);
  const { state, columns } = readHeader(bytes.toString("utf8", HEADER_FROM, offset));
  const flock: SavedFlock = {};
  for (const { name, type, length } of columns) {
    const end = offset + length * COLUMN_TYPES[type].BYTES_PER_ELEMENT;
    if (end > bytes.length) throw damaged(`it ends within the column "${name}"`);
    flock[name] = new COLUMN_TYPES[type](new Uint8Array(bytes.subarray(offset, end)).buffer);
    offset = end;
  }
  if (offset !== bytes.length) throw damaged("its length is not what its header says");
  return { state: state as State, flock };
}

function readHeader(text: string): z.infer<typeof header> {
  try {
    return header.parse(JSON.parse(text));
  } catch {
    throw damaged("its header cannot be read");
  }
}
