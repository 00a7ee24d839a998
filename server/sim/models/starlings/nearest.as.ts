import { count } from "../../kernel/columns.as";
import { cellHeight, ranges, rangesEnd } from "../../kernel/grid.as";
import { careful, findCandidates, skip } from "../../kernel/group.as";
import { greatest } from "../../kernel/lanes.as";
import { mateDistanceSquared } from "../../kernel/mates.as";
import { averageCandidates } from "../../kernel/sums.as";

/** The top of the `neighbours` parameter's range. */
const MOST = 64;
/** The least squared distances so far, ascending, as bits less one: so 0, which is nobody, sorts last. */
const RANKS = memory.data(MOST * 16, 16);
const INFINITE_BITS = 0x7f800000;
const GROWTH: f32 = 1.6;

function rankCandidates(wanted: i32, withCare: bool): void {
  const last = RANKS + ((wanted - 1) << 4);
  const one = i32x4.splat(1);
  for (let rank = RANKS; rank <= last; rank += 16) v128.store(rank, i32x4.splat(INFINITE_BITS - 2));
  for (let range = ranges; range < rangesEnd; range += 8) {
    for (let at: usize = load<u32>(range), end: usize = load<u32>(range, 4); at < end; at += skip << 2) {
      let entry = i32x4.sub(inline.always(mateDistanceSquared(at, withCare)), one);
      if (!v128.any_true(i32x4.lt_u(entry, v128.load(last)))) continue;
      for (let rank = RANKS; rank <= last; rank += 16) {
        const held = v128.load(rank);
        v128.store(rank, i32x4.min_u(held, entry));
        entry = i32x4.max_u(held, entry);
      }
    }
  }
}

/**
 * Averages each bird's nearest flockmates, however far they are, by widening the search until it holds
 * them. Returns the distance within which the whole group found its own.
 */
export function averageNearest(wanted: i32): f32 {
  let radius = cellHeight;
  while (true) {
    const candidates = findCandidates(radius);
    if (careful) inline.always(rankCandidates(wanted, true));
    else inline.always(rankCandidates(wanted, false));
    // The next float above the last ranked distance, or infinity where too few were found.
    const limitSquared = i32x4.add(v128.load(RANKS + ((wanted - 1) << 4)), i32x4.splat(2));
    const needed = sqrt<f32>(greatest(limitSquared));
    if (needed <= radius || candidates === count || (skip > 1 && needed < Infinity) || radius === Infinity) {
      averageCandidates(limitSquared);
      return needed;
    }
    radius = min<f32>(needed, radius * GROWTH);
  }
}
