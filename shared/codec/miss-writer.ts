import type { BitWriter } from "./bit-writer.ts";
import { huffmanLengths } from "./huffman.ts";
import { forEachCode, MISS_CODE, missValue } from "./miss-code.ts";

const {
  SYMBOL_BITS,
  CLASS_BITS,
  CODE_LENGTH_BITS,
  ESCAPE,
  EXTRA_BITS,
  MAX_CODE_LENGTH,
  MISSES,
  SYMBOLS,
  UNUSED,
} = MISS_CODE;

const LARGEST = missValue(ESCAPE - 1, (1 << EXTRA_BITS[ESCAPE - 1]) - 2);
/** For each miss from -LARGEST up: its class, and above that its extra bits. */
const TOKENS = new Uint8Array(2 * LARGEST + 1);
for (let sizeClass = 0; sizeClass < ESCAPE; sizeClass++) {
  for (let extra = 0; extra < 1 << EXTRA_BITS[sizeClass]; extra++) {
    TOKENS[missValue(sizeClass, extra) + LARGEST] = sizeClass | (extra << CLASS_BITS);
  }
}

const token = (miss: number): number =>
  miss + LARGEST < 0 || miss > LARGEST ? ESCAPE : TOKENS[miss + LARGEST];

/** A pair's symbol, and above that the extra bits of both its misses. */
function pairOf(firstMiss: number, secondMiss: number): number {
  const first = token(firstMiss);
  const second = token(secondMiss);
  const extras = ((first >> CLASS_BITS) << EXTRA_BITS[second & ESCAPE]) | (second >> CLASS_BITS);
  return (extras << SYMBOL_BITS) | ((first & ESCAPE) << CLASS_BITS) | (second & ESCAPE);
}

/** Nearly every miss is at least -SMALL and less than SMALL, so each such pair is worked out once. */
const SMALL_BITS = 5;
const SMALL = 1 << (SMALL_BITS - 1);
const SMALL_PAIRS = Uint16Array.from({ length: 1 << (2 * SMALL_BITS) }, (_, index) =>
  pairOf((index >> SMALL_BITS) - SMALL, (index % (2 * SMALL)) - SMALL),
);
/** Marks the word of a symbol that a whole number follows. */
const ESCAPES = 1 << 31;

export class MissWriter {
  /** How many pairs have been added. */
  count = 0;
  /** Each as `pairOf` gives it. */
  private pairs = new Uint16Array(0);
  /** The misses that are written in full, in order. */
  private escaped: number[] = [];
  private escapedWritten = 0;
  private readonly counts = new Int32Array(SYMBOLS);
  private readonly lengths = new Int8Array(SYMBOLS);
  /** By symbol: its word for `BitWriter.lookedUp`, with room for the extra bits. */
  private readonly words = new Int32Array(SYMBOLS);

  startFrame(mostPairs: number): void {
    if (this.pairs.length < mostPairs) this.pairs = new Uint16Array(2 * mostPairs);
    this.count = this.escapedWritten = 0;
    this.escaped = [];
    this.counts.fill(0);
  }

  /** Takes one run from `MISSES`. */
  add(misses: number): void {
    const { counts, pairs } = this;
    if (misses % 2 === 1) MISSES[misses] = 0;
    let next = this.count | 0;
    for (let at = 0; at < misses; at += 2) {
      const first = (MISSES[at] + SMALL) | 0;
      const second = (MISSES[at | 1] + SMALL) | 0;
      const small = (first | second) >>> SMALL_BITS === 0;
      const pair = small ? SMALL_PAIRS[(first << SMALL_BITS) | second] : this.largePair(at);
      pairs[next++] = pair;
      counts[pair & (SYMBOLS - 1)]++;
    }
    this.count = next;
  }

  /** Fits a code to the frame's misses and writes its table. */
  writeCode(writer: BitWriter): void {
    const { count, counts, lengths, words } = this;
    writer.short(count > 0 ? 1 : 0, 1);
    if (count === 0) return;
    // Treating rare symbols as less rare shortens the longest codes.
    let floor = 1 + (count >> MAX_CODE_LENGTH);
    while (huffmanLengths(counts, floor, lengths) > MAX_CODE_LENGTH) floor *= 2;
    for (const length of lengths) {
      if (length === UNUSED) writer.short(0, 1);
      else writer.short((1 << CODE_LENGTH_BITS) | length, 1 + CODE_LENGTH_BITS);
    }
    forEachCode(lengths, (symbol, length, from) => {
      const [first, second] = [symbol >> CLASS_BITS, symbol & ESCAPE];
      const extraBits = EXTRA_BITS[first] + EXTRA_BITS[second];
      const code = (from >> (MAX_CODE_LENGTH - length)) << extraBits;
      words[symbol] =
        (code << 5) | (length + extraBits) | (first === ESCAPE || second === ESCAPE ? ESCAPES : 0);
    });
  }

  /** Writes a range of pairs. Ranges must be written in the order in which they were added. */
  write(writer: BitWriter, from: number, to: number): void {
    const { words, pairs } = this;
    for (let next = from; next < to; ) {
      next = writer.lookedUp(words, SYMBOL_BITS, pairs, next, to);
      const last = pairs[next - 1];
      if (((last >> CLASS_BITS) & ESCAPE) === ESCAPE) writer.sint(this.escaped[this.escapedWritten++]);
      if ((last & ESCAPE) === ESCAPE) writer.sint(this.escaped[this.escapedWritten++]);
    }
  }

  private largePair(at: number): number {
    if (token(MISSES[at]) === ESCAPE) this.escaped.push(MISSES[at]);
    if (token(MISSES[at + 1]) === ESCAPE) this.escaped.push(MISSES[at + 1]);
    return pairOf(MISSES[at], MISSES[at + 1]);
  }
}
