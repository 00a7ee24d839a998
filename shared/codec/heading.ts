import { BitReader } from "./bit-reader.ts";
import { findSections } from "./blocks.ts";
import { SEQUENCE_BITS } from "./stream-state.ts";

/** The fields that every frame begins with. */
export interface Heading {
  keyframe: boolean;
  sequence: number;
  tick: number;
  flockSize: number;
}

export function readHeading(reader: BitReader): Heading {
  return {
    keyframe: reader.bits(1) === 1,
    sequence: reader.bits(SEQUENCE_BITS),
    tick: reader.uint() * 2 ** 24 + reader.bits(24),
    flockSize: reader.uint(),
  };
}

/** Reads a frame's heading without decoding any bird. */
export function headingOf(bytes: Uint8Array): Heading {
  const [header] = findSections(bytes);
  const reader = new BitReader();
  reader.load(bytes.subarray(0, header.end));
  reader.enter(header);
  return readHeading(reader);
}
