// Short names for arithmetic on four birds at once.

export const LANES = 4;
/** Divisors are kept above this, so that nothing becomes infinite. */
export const TINY: f32 = 1e-18;

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function scale(a: v128, factor: f32): v128 {
  return f32x4.mul(a, f32x4.splat(factor));
}

/** a / b for b >= 0, finite even where b is 0. */
export function over(a: v128, b: v128): v128 {
  return f32x4.div(a, f32x4.pmax(b, f32x4.splat(TINY)));
}

export function clamp(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(f32x4.pmax(value, low), high);
}

export function only(mask: v128, value: v128): v128 {
  return v128.and(mask, value);
}

export function choose(mask: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, mask);
}

export function positive(value: v128): v128 {
  return f32x4.gt(value, f32x4.splat(0));
}

/** 1 if any lane of a mask is set, and otherwise 0, in fewer instructions than a truth value takes. */
export function oneIfAny(mask: v128): usize {
  return (i32x4.bitmask(mask) + 15) >> 4;
}

export function squared(x: v128, y: v128, z: v128): v128 {
  const flat = add(mul(x, x), mul(y, y));
  return DIMENSIONS === 3 ? add(flat, mul(z, z)) : flat;
}

export function least(value: v128): f32 {
  const pairs = f32x4.pmin(value, f32x4.shuffle(value, value, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2)), 0);
}

export function greatest(value: v128): f32 {
  return -least(f32x4.neg(value));
}
