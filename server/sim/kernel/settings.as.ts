// The host sets these by name. DIMENSIONS, 2 or 3, is fixed when a kernel is compiled.

export let width: f32;
export let height: f32;
export let depth: f32;
export let wrapped: bool;
export let walled: bool;

export let vision: f32;
export let separationRadius: f32;
/** The model's top speed, which sets the scale of every push. */
export let speed: f32;
export let avoid: f32;
export let avoidRange: f32;
export let looksAhead: bool;

export let separationWeight: f32;
export let alignmentWeight: f32;
export let cohesionWeight: f32;

/** The cosine of half the vision cone; -1 is all round. */
export let coneCosine: f32;
export let species: u32;
export let stragglers: f32;

/** Differs with the scenario's seed and the tick. */
export let salt: u32;
export let tick: i32;

export function sizeAlong(axis: i32): f32 {
  return axis === 0 ? width : axis === 1 ? height : depth;
}

/** An offset along an axis of this size, taken the short way round in a wrapped world. */
export function shortest(offset: f32, size: f32): f32 {
  return wrapped ? offset - size * nearest<f32>(offset / size) : offset;
}

/** Well-mixed bits that the seed, the tick and the key fix. */
export function scramble(key: u32): u32 {
  let bits = key * 0x9e3779b1 + salt;
  bits = (bits ^ (bits >> 16)) * 0x85ebca6b;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
  return bits ^ (bits >> 16);
}
