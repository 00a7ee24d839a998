// Trigonometry on four lanes, good to about the last bit of a float32.

import { add, all, choose, mul, only, over, scale, sub } from "./lanes.as";

const HALF_TURN = Mathf.PI;
export const QUARTER_TURN = Mathf.PI / 2;

function withSignOf(sign: v128, size: v128): v128 {
  return v128.xor(size, only(sign, all(-0.0)));
}

/** One step of Horner's scheme. */
function term(coefficient: f32, square: v128, rest: v128): v128 {
  return add(all(coefficient), mul(square, rest));
}

/** The same direction, within half a turn of zero. */
export function shorterWay(angle: v128): v128 {
  return sub(angle, scale(f32x4.nearest(scale(angle, 0.5 / HALF_TURN)), 2 * HALF_TURN));
}

export function sine(angle: v128): v128 {
  const wound = shorterWay(angle);
  const x = f32x4.pmin(f32x4.abs(wound), sub(all(HALF_TURN), f32x4.abs(wound)));
  const s = mul(x, x);
  const tail = term(-1.0 / 5040, s, term(1.0 / 362880, s, all(-1.0 / 39916800)));
  return withSignOf(wound, mul(x, term(1, s, term(-1.0 / 6, s, term(1.0 / 120, s, tail)))));
}

export function cosine(angle: v128): v128 {
  return sine(sub(all(QUARTER_TURN), f32x4.abs(angle)));
}

/** atan2, by the polynomial 4.4.49 of Abramowitz and Stegun. */
export function angleOf(y: v128, x: v128): v128 {
  const across = f32x4.abs(x);
  const up = f32x4.abs(y);
  const ratio = over(f32x4.pmin(across, up), f32x4.pmax(across, up));
  const s = mul(ratio, ratio);
  const tail = term(-0.07528964, s, term(0.0429096138, s, term(-0.0161657367, s, all(0.0028662257))));
  const middle = term(0.1999355085, s, term(-0.1420889944, s, term(0.1065626393, s, tail)));
  const octant = mul(ratio, term(1, s, term(-0.3333314528, s, middle)));
  const quadrant = choose(f32x4.gt(up, across), sub(all(QUARTER_TURN), octant), octant);
  return withSignOf(y, choose(f32x4.lt(x, all(0)), sub(all(HALF_TURN), quadrant), quadrant));
}
