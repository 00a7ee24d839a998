/*
 * Misses are coded two at a time. One Huffman symbol names the size class of both, and a few plain bits
 * pick each value within its class.
 */
import { MAX_AVATARS } from "./frame.ts";

const SYMBOL_BITS = 6;
const SYMBOLS = 1 << SYMBOL_BITS;
const MAX_CODE_LENGTH = 11;
/** The length of a symbol that the frame does not use. */
const UNUSED = -1;
/** The class of a miss too large for the others; its value follows in full. */
const ESCAPE = 7;
const EXTRA_BITS = Uint8Array.of(0, 1, 1, 2, 3, 4, 5, 0);
const SMALLEST = [0, 1, 2, 3, 5, 9, 17, 0];

/** Unpack this into a module's own constants, which V8 folds into loops as it does not fold imports. */
export const MISS_CODE = {
  CLASS_BITS: 3,
  CODE_LENGTH_BITS: 4,
  ESCAPE,
  EXTRA_BITS,
  MAX_CODE_LENGTH,
  /**
   * One run's misses, body by body, on their way between the tracks and the bits. A frame is coded in one go,
   * so all streams can share them. The longest run is every avatar in 3D.
   */
  MISSES: new Int32Array(3 * MAX_AVATARS),
  SYMBOL_BITS,
  SYMBOLS,
  UNUSED,
};

/** The lowest extra bit is the sign. */
export function missValue(sizeClass: number, extra: number): number {
  return (SMALLEST[sizeClass] + (extra >> 1)) * (extra & 1 ? -1 : 1);
}

/** Visits the canonical codes in order, each with the range of longest-length bit patterns that it starts. */
export function forEachCode(
  lengths: Int8Array,
  visit: (symbol: number, length: number, from: number, to: number) => void,
): void {
  let from = 0;
  for (let length = 0; length <= MAX_CODE_LENGTH; length++) {
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1)) {
      const to = from + (1 << (MAX_CODE_LENGTH - length));
      visit(symbol, length, from, to);
      from = to;
    }
  }
}
