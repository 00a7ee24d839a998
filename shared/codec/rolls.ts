// How far each bird has rolled, in half a byte. Rolls travel beside frames, which have no room for them.
import { BLOCK_SIZE, type DecodedFrame } from "./frame.ts";

export interface RolledFrame extends DecodedFrame {
  rolls?: Uint8Array;
}

/** The half byte that means level flight, and the radians for each step from it. */
const LEVEL = 8;
const STEP = 0.165;

/** For a bird whose half byte is still 0. The roll is in radians, and within seven steps of level. */
export function packRoll(bytes: Uint8Array, bird: number, roll: number): void {
  bytes[bird >> 1] |= ((roll / STEP + LEVEL + 0.5) & 15) << (4 * (bird & 1));
}

export function rollAt(bytes: Uint8Array, bird: number): number {
  return (((bytes[bird >> 1] >> (4 * (bird & 1))) & 15) - LEVEL) * STEP;
}

/** Those of the birds in a frame's first blocks, without copying. */
export function firstRolls(bytes: Uint8Array, blocks: number): Uint8Array {
  return bytes.subarray(0, (blocks * BLOCK_SIZE) / 2);
}
