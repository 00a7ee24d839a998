import { MISS_CODE } from "./miss-code.ts";

const { SYMBOL_BITS, SYMBOLS, UNUSED } = MISS_CODE;

/** Each used symbol, with its weight above it so that they sort by weight. */
const leaves = new Int32Array(SYMBOLS);
// The tree's nodes are the leaves in order of weight, and then each joined pair in turn.
const weights = new Int32Array(2 * SYMBOLS);
const parents = new Uint8Array(2 * SYMBOLS);
const depths = new Uint8Array(2 * SYMBOLS);

/** Fills in the optimal code lengths, with no weight below `floor`, and gives the longest. */
export function huffmanLengths(counts: Int32Array, floor: number, lengths: Int8Array): number {
  let used = 0;
  for (let symbol = 0; symbol < SYMBOLS; symbol++) {
    if (counts[symbol] > 0) leaves[used++] = (Math.max(counts[symbol], floor) << SYMBOL_BITS) | symbol;
  }
  leaves.subarray(0, used).sort();
  for (let leaf = 0; leaf < used; leaf++) weights[leaf] = leaves[leaf] >> SYMBOL_BITS;

  // Joined nodes come out in order of weight, so the lightest is the next leaf or the next of those.
  const root = 2 * used - 2;
  for (let node = used, leaf = 0, joined = used; node <= root; node++) {
    weights[node] = 0;
    for (let side = 0; side < 2; side++) {
      const takesLeaf = leaf < used && (joined === node || weights[leaf] <= weights[joined]);
      const child = takesLeaf ? leaf++ : joined++;
      parents[child] = node;
      weights[node] += weights[child];
    }
  }

  depths[root] = 0;
  for (let node = root - 1; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  lengths.fill(UNUSED);
  for (let leaf = 0; leaf < used; leaf++) lengths[leaves[leaf] & (SYMBOLS - 1)] = depths[leaf];
  // The lightest leaf is among the deepest.
  return depths[0];
}
