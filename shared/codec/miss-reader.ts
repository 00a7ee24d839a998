import type { BitReader } from "./bit-reader.ts";
import { FrameError } from "./frame-error.ts";
import { forEachCode, MISS_CODE, missValue } from "./miss-code.ts";

const { CLASS_BITS, CODE_LENGTH_BITS, ESCAPE, EXTRA_BITS, MAX_CODE_LENGTH, MAX_EXTRA_BITS, SYMBOLS, UNUSED } =
  MISS_CODE;

const VALUES = Int8Array.from({ length: (ESCAPE + 1) << MAX_EXTRA_BITS }, (_, index) =>
  missValue(index >> MAX_EXTRA_BITS, index % (1 << MAX_EXTRA_BITS)),
);

export class MissReader {
  /** For each pattern of bits: the symbol, above that its length, above that the length with extra bits. */
  private readonly table = new Uint16Array(1 << MAX_CODE_LENGTH);
  private readonly lengths = new Int8Array(SYMBOLS);
  private misses = new Int32Array(0);
  private complete = false;

  readCode(reader: BitReader): void {
    const { lengths, table } = this;
    const used = reader.bits(1);
    for (let symbol = 0; symbol < SYMBOLS; symbol++) {
      lengths[symbol] = used && reader.bits(1) ? reader.bits(CODE_LENGTH_BITS) : UNUSED;
    }
    let covered = 0;
    forEachCode(lengths, (symbol, length, from, to) => {
      const total = length + EXTRA_BITS[symbol >> CLASS_BITS] + EXTRA_BITS[symbol & ESCAPE];
      table.fill(symbol | (length << 6) | (total << 10), from, to);
      covered = to;
    });
    this.complete = covered === table.length;
  }

  /** The result is valid until the next call. */
  read(reader: BitReader, count: number): Int32Array {
    if (count > 0 && !this.complete)
      throw new FrameError("The frame is corrupt: its code table is not valid.");
    if (this.misses.length <= count) this.misses = new Int32Array(2 * count + 2);
    const { table, misses } = this;
    for (let at = 0; at < count; at += 2) {
      const window = reader.peek();
      const entry = table[window >>> (32 - MAX_CODE_LENGTH)];
      reader.skip(entry >> 10);
      const first = (entry >> CLASS_BITS) & ESCAPE;
      const second = entry & ESCAPE;
      const extras = window << ((entry >> 6) & 15);
      misses[at] = first === ESCAPE ? reader.sint() : valueAt(first, extras);
      misses[at + 1] = second === ESCAPE ? reader.sint() : valueAt(second, extras << EXTRA_BITS[first]);
    }
    return misses;
  }
}

function valueAt(sizeClass: number, window: number): number {
  // Two shifts, because a shift by 32 would do nothing.
  return VALUES[(sizeClass << MAX_EXTRA_BITS) | ((window >>> 1) >>> (31 - EXTRA_BITS[sizeClass]))];
}
