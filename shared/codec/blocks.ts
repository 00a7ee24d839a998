/*
 * | version | header section | block section | block section | ...
 * A section is | length | payload | check |, so a frame cut after any section is still a frame.
 * docs/frames.md gives every bit.
 */
import { FrameError } from "./frame-error.ts";

export const FRAME_VERSION = 1;
const CHECK_BYTES = 2;
const MAX_LENGTH_BYTES = 4;

export interface EncodedFrame {
  bytes: Uint8Array;
  /** Entry k is the length of the prefix that holds k blocks; entry 0 ends the header. */
  blockEnds: number[];
}

/** Where a section's payload lies; its check follows it. */
export interface Section {
  start: number;
  end: number;
}

/** The frame cut to its first blocks, without copying. With no blocks it still has the avatars. */
export function firstBlocks({ bytes, blockEnds }: EncodedFrame, blocks: number | undefined): Uint8Array {
  return blocks === undefined || blocks >= blockEnds.length ? bytes : bytes.subarray(0, blockEnds[blocks]);
}

/** Finds the block ends of stored bytes again. */
export function readEncodedFrame(bytes: Uint8Array): EncodedFrame {
  return { bytes, blockEnds: findSections(bytes).map(({ end }) => end + CHECK_BYTES) };
}

/** The sections of a whole, undamaged frame, header first. */
export function findSections(bytes: Uint8Array): Section[] {
  if (bytes.length > 0 && bytes[0] !== FRAME_VERSION) {
    throw new FrameError(`The frame has format version ${bytes[0]}; this release reads ${FRAME_VERSION}.`);
  }
  const sections: Section[] = [];
  let check = 0;
  let at = 1;
  do {
    let length = 0;
    for (let read = 0, more = true; more; read++, at++) {
      if (read === MAX_LENGTH_BYTES) throw new FrameError("The frame is corrupt: a length is too long.");
      length |= (bytes[at] & 127) << (7 * read);
      more = bytes[at] > 127;
    }
    const section = { start: at, end: at + length };
    at = section.end + CHECK_BYTES;
    if (at > bytes.length) {
      throw new FrameError(`The frame is truncated: it has ${bytes.length} bytes and needs at least ${at}.`);
    }
    check = sectionCheck(bytes, section, check);
    if (check !== ((bytes[at - 2] << 8) | bytes[at - 1])) {
      throw new FrameError(`The frame is corrupt: section ${sections.length} fails its check.`);
    }
    sections.push(section);
  } while (at < bytes.length);
  return sections;
}

/** FNV-1a folded to 16 bits. Chaining it from the section before exposes a block out of place. */
export function sectionCheck(bytes: Uint8Array, { start, end }: Section, previous: number): number {
  let hash = 0x811c9dc5 ^ previous;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return (hash ^ (hash >>> 16)) & 0xffff;
}
