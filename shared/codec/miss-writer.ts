import type { BitWriter } from "./bit-writer.ts";
import { forEachCode, MISS_CODE, missValue } from "./miss-code.ts";

const { CLASS_BITS, CODE_LENGTH_BITS, ESCAPE, EXTRA_BITS, MAX_CODE_LENGTH, SYMBOLS, UNUSED } = MISS_CODE;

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

const symbolOf = (first: number, second: number): number =>
  ((first & ESCAPE) << CLASS_BITS) | (second & ESCAPE);

export class MissWriter {
  private readonly counts = new Int32Array(SYMBOLS);
  private readonly lengths = new Int8Array(SYMBOLS);
  private readonly codes = new Uint16Array(SYMBOLS);

  /** Fits a code to the first `count` misses and writes its table. */
  writeCode(writer: BitWriter, misses: Int32Array, count: number): void {
    const { counts, lengths, codes } = this;
    writer.short(count > 0 ? 1 : 0, 1);
    if (count === 0) return;
    counts.fill(0);
    for (let at = 0; at < count; at += 2) counts[symbolOf(token(misses[at]), token(misses[at + 1]))]++;
    // Treating rare symbols as less rare shortens the longest codes.
    let floor = 1 + (count >> (MAX_CODE_LENGTH + 1));
    while (huffmanLengths(counts, floor, lengths) > MAX_CODE_LENGTH) floor *= 2;
    for (const length of lengths) {
      if (length === UNUSED) writer.short(0, 1);
      else writer.short((1 << CODE_LENGTH_BITS) | length, 1 + CODE_LENGTH_BITS);
    }
    forEachCode(lengths, (symbol, length, from) => {
      codes[symbol] = from >> (MAX_CODE_LENGTH - length);
    });
  }

  write(writer: BitWriter, misses: Int32Array, from: number, to: number): void {
    const { lengths, codes } = this;
    for (let at = from; at < to; at += 2) {
      const first = token(misses[at]);
      const second = token(misses[at + 1]);
      const symbol = symbolOf(first, second);
      const firstBits = EXTRA_BITS[first & ESCAPE];
      const secondBits = EXTRA_BITS[second & ESCAPE];
      writer.short(
        (((codes[symbol] << firstBits) | (first >> CLASS_BITS)) << secondBits) | (second >> CLASS_BITS),
        lengths[symbol] + firstBits + secondBits,
      );
      if (first === ESCAPE) writer.sint(misses[at]);
      if (second === ESCAPE) writer.sint(misses[at + 1]);
    }
  }
}

interface Tree {
  weight: number;
  symbol: number;
  children?: [Tree, Tree];
}

/** Fills in the optimal code lengths and returns the longest. */
function huffmanLengths(counts: Int32Array, floor: number, lengths: Int8Array): number {
  const leaves: Tree[] = [];
  for (let symbol = 0; symbol < SYMBOLS; symbol++) {
    if (counts[symbol] > 0) leaves.push({ weight: Math.max(counts[symbol], floor), symbol });
  }
  leaves.sort((a, b) => a.weight - b.weight);
  // Joined trees come out in order of weight, so the lightest is at the head of one of two queues.
  const joined: Tree[] = [];
  const lightest = (): Tree =>
    ((leaves[0]?.weight ?? Infinity) <= (joined[0]?.weight ?? Infinity) ? leaves : joined).shift() as Tree;
  while (leaves.length + joined.length > 1) {
    const children: [Tree, Tree] = [lightest(), lightest()];
    joined.push({ weight: children[0].weight + children[1].weight, symbol: UNUSED, children });
  }
  const descend = ({ symbol, children }: Tree, depth: number): number => {
    if (children) return Math.max(descend(children[0], depth + 1), descend(children[1], depth + 1));
    lengths[symbol] = depth;
    return depth;
  };
  lengths.fill(UNUSED);
  return descend(lightest(), 0);
}
