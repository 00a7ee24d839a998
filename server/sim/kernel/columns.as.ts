// Birds are columns of 4-byte values. A vector is one column an axis, back to back.
//
// Between ticks the flock lives in the `held` columns. A tick sorts them by cell into the working columns,
// and writes the result back in that order, so the next sort finds them nearly in place.

export let count: i32;
/** Bytes from a column to the next. Every column has room to read and write four lanes past its end. */
export let stride: usize;

export let heldPosition: usize;
export let heldVelocity: usize;
export let heldId: usize;
export let heldTag: usize;
/** Whatever else a model's birds carry from tick to tick. Its next values follow the next velocity's columns. */
export let heldCarried: usize;
export let carriedColumns: i32;

export let carried: usize;
export let position: usize;
export let velocity: usize;
export let id: usize;
export let lastTag: usize;
export let tag: usize;
export let kind: usize;
/** What obstacles, avatars and the waypoint add to a bird's velocity this tick. */
export let push: usize;
export let nextVelocity: usize;
/** Free for any one pass. */
export let scratch: usize;
/** Bird indices that a pass hands to the host. */
export let listed: usize;

/** With life only, and 0 without: each bird's own three weights, and the share of its speed that it can manage. */
export let inherited: usize;
export let vigour: usize;

export function allocate(bytes: usize): usize {
  const start = heap.alloc(bytes);
  memory.fill(start, 0, bytes);
  return start;
}

export function allocateColumns(columns: i32): usize {
  return allocate(stride * columns);
}

export function allocateBirds(birds: i32): void {
  count = birds;
  stride = ((birds + 7) & ~3) << 2;
  heldPosition = allocateColumns(DIMENSIONS);
  heldVelocity = allocateColumns(DIMENSIONS);
  heldId = allocateColumns(1);
  heldTag = allocateColumns(1);
  position = allocateColumns(DIMENSIONS);
  velocity = allocateColumns(DIMENSIONS);
  id = allocateColumns(1);
  lastTag = allocateColumns(1);
  tag = allocateColumns(1);
  kind = allocateColumns(1);
  push = allocateColumns(DIMENSIONS);
  nextVelocity = allocateColumns(DIMENSIONS + carriedColumns);
  heldCarried = allocateColumns(carriedColumns);
  carried = allocateColumns(carriedColumns);
  scratch = allocateColumns(1);
  listed = allocateColumns(1);
}

export function allocateLife(): void {
  inherited = allocateColumns(3);
  vigour = allocateColumns(1);
}

export function setNextVelocity(vector: usize): void {
  nextVelocity = vector;
}

export function place(column: usize, bird: i32, axis: i32 = 0): usize {
  return column + stride * axis + (bird << 2);
}

export function read(column: usize, bird: i32, axis: i32 = 0): f32 {
  return load<f32>(place(column, bird, axis));
}

export function write(column: usize, bird: i32, axis: i32, value: f32): void {
  store<f32>(place(column, bird, axis), value);
}

export function readFour(column: usize, first: i32, axis: i32 = 0): v128 {
  return v128.load(place(column, first, axis));
}

export function writeFour(column: usize, first: i32, axis: i32, value: v128): void {
  v128.store(place(column, first, axis), value);
}

export function addPush(bird: i32, axis: i32, amount: f32): void {
  write(push, bird, axis, read(push, bird, axis) + amount);
}
