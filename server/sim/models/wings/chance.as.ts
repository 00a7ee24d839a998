// What is left to chance. It follows from the seed, the tick and the bird, so threads cannot change it.

import { count, id, read, readFour } from "../../kernel/columns.as";
import { all, scale, sub } from "../../kernel/lanes.as";
import { first } from "../../kernel/neighbours/group.as";
import { salt, tick } from "../../kernel/settings.as";

function mixed(bits: v128): v128 {
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 16)), i32x4.splat(0x85ebca6b));
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 13)), i32x4.splat(0xc2b2ae35));
  return v128.xor(bits, i32x4.shr_u(bits, 16));
}

function spreadIds(): v128 {
  return i32x4.mul(readFour(id, first), i32x4.splat(0x9e3779b1));
}

/** Bits that last each bird for 64 ticks. Birds draw new ones at different times. */
export function whims(): v128 {
  const spell = i32x4.shr_u(i32x4.add(i32x4.splat(tick), i32x4.shr_u(spreadIds(), 26)), 6);
  return mixed(i32x4.add(spreadIds(), i32x4.mul(spell, i32x4.splat(0x297a2d39))));
}

/** From -1 to 1, out of ten of the bits. */
export function whimAlong(bits: v128, axis: i32): v128 {
  const ten = v128.and(i32x4.shr_u(bits, 10 * axis), i32x4.splat(1023));
  return sub(scale(f32x4.convert_i32x4_s(ten), 2.0 / 1023), all(1));
}

/** For each of the group, any bird of the flock. */
export function anyBird(): v128 {
  const bits = mixed(i32x4.add(spreadIds(), i32x4.splat(salt)));
  const share = scale(f32x4.convert_i32x4_s(i32x4.shr_u(bits, 8)), 1 / f32(1 << 24));
  return i32x4.min_s(i32x4.trunc_sat_f32x4_s(scale(share, f32(count))), i32x4.splat(count - 1));
}

/** Those birds' values in a vector column, less the group's own. */
export function differenceTo(birds: v128, vector: usize, axis: i32): v128 {
  const theirs = f32x4(
    read(vector, i32x4.extract_lane(birds, 0), axis),
    read(vector, i32x4.extract_lane(birds, 1), axis),
    read(vector, i32x4.extract_lane(birds, 2), axis),
    read(vector, i32x4.extract_lane(birds, 3), axis),
  );
  return sub(theirs, readFour(vector, first, axis));
}
