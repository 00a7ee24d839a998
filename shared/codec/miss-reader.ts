import type { BitReader } from "./bit-reader.ts";
import { FrameError } from "./frame-error.ts";
import { forEachCode, MISS_CODE, missValue } from "./miss-code.ts";

const { CLASS_BITS, CODE_LENGTH_BITS, ESCAPE, EXTRA_BITS, MAX_CODE_LENGTH, MISSES, SYMBOLS, UNUSED } =
  MISS_CODE;

/** Stands for a miss whose value follows in full. */
const FOLLOWS = -128;
/** By symbol: where its pairs start in `PAIRS`. */
const FIRST_PAIR: number[] = [];
/** For each symbol and each value of its extra bits: the first miss, and in the low byte the second. */
const PAIRS = Int16Array.from(listPairs());

function listPairs(): number[] {
  const valuesOf = (sizeClass: number): number[] =>
    Array.from({ length: 1 << EXTRA_BITS[sizeClass] }, (_, extra) =>
      sizeClass === ESCAPE ? FOLLOWS : missValue(sizeClass, extra),
    );
  const pairs: number[] = [];
  for (let symbol = 0; symbol < SYMBOLS; symbol++) {
    FIRST_PAIR.push(pairs.length);
    const seconds = valuesOf(symbol & ESCAPE);
    for (const first of valuesOf(symbol >> CLASS_BITS)) {
      for (const second of seconds) pairs.push((first << 8) | (second & 255));
    }
  }
  return pairs;
}

// A frame is decoded in one go, so all readers can share this, and V8 reads a module's own arrays fastest.
/** For each pattern of bits: how many the pair takes, and above that what to add to them to find it in `PAIRS`. */
const table = new Int32Array(1 << MAX_CODE_LENGTH);

export class MissReader {
  private readonly lengths = new Int8Array(SYMBOLS);
  private complete = false;

  readCode(reader: BitReader): void {
    const { lengths } = this;
    const used = reader.bits(1);
    for (let symbol = 0; symbol < SYMBOLS; symbol++) {
      lengths[symbol] = used && reader.bits(1) ? reader.bits(CODE_LENGTH_BITS) : UNUSED;
    }
    let covered = 0;
    forEachCode(lengths, (symbol, length, from, to) => {
      const extraBits = EXTRA_BITS[symbol >> CLASS_BITS] + EXTRA_BITS[symbol & ESCAPE];
      const offset = FIRST_PAIR[symbol] - ((from >> (MAX_CODE_LENGTH - length)) << extraBits);
      table.fill((offset << 5) | (length + extraBits), from, to);
      covered = to;
    });
    this.complete = covered === table.length;
  }

  /** Into `MISSES`. */
  read(reader: BitReader, count: number): void {
    if (count > 0 && !this.complete)
      throw new FrameError("The frame is corrupt: its code table is not valid.");
    for (let next = 0; next < count; ) {
      next = this.readPairs(reader, next, count);
      for (let at = next - 2; at < next; at++) if (MISSES[at] === FOLLOWS) MISSES[at] = reader.sint();
    }
  }

  /** Stops early after a pair that a whole number follows. Gives where it stopped. */
  private readPairs(reader: BitReader, from: number, to: number): number {
    const { view } = reader;
    const end = reader.end | 0;
    let bit = reader.at | 0;
    let at = from | 0;
    while (at < to && bit <= end) {
      const window = view.getInt32(bit >> 3) << (bit & 7);
      const entry = table[window >>> (32 - MAX_CODE_LENGTH)];
      bit = (bit + (entry & 31)) | 0;
      // Two shifts, because a shift by 32 would do nothing.
      const pair = PAIRS[((entry >> 5) + ((window >>> 1) >> (31 - (entry & 31)))) | 0];
      const first = pair >> 8;
      const second = (pair << 24) >> 24;
      MISSES[at] = first;
      MISSES[at | 1] = second;
      at = (at + 2) | 0;
      if (first === FOLLOWS || second === FOLLOWS) break;
    }
    reader.skip(bit - reader.at);
    return at;
  }
}
