/** Frames are coded in independent blocks of this many bird ids. */
export const BLOCK_SIZE = 512;
export const MAX_AVATARS = 16_384;

/** A bird's tag: absent, flying free, or following the leader in slot `tag - FOLLOWS`. */
export const BirdTag = { ABSENT: 0, FREE: 1, FOLLOWS: 2 } as const;
export const AvatarTag = { ABSENT: 0, leader: 1, predator: 2, bird: 3 } as const;

/** A scenario's own predators take the avatar slots from here on, which no participant is ever given. */
export const FIRST_AUTOMATIC_SLOT = 1024;

export function isAutomatic(slot: number): boolean {
  return slot >= FIRST_AUTOMATIC_SLOT;
}

/** How many birds follow the leader in each of the first slots. */
export function countFollowers(tags: Uint16Array | Uint32Array, slots: number): Uint32Array {
  const counts = new Uint32Array(slots);
  const first = BirdTag.FOLLOWS;
  for (let at = 0; at < tags.length; at++) {
    const slot = tags[at] - first;
    if (slot >= 0 && slot < slots) counts[slot]++;
  }
  return counts;
}

/** Moving things as columns, indexed by bird id or avatar slot. Columns may be longer than `count`. */
export interface Bodies {
  count: number;
  x: Float32Array;
  y: Float32Array;
  /** Empty in 2D. */
  z: Float32Array;
  /** An absent body's position means nothing. */
  tag: Uint16Array;
  /** Changes whenever a body jumps rather than flies, as a caught bird does, so that nothing streaks. */
  jumps: Uint8Array;
}

/** For a flock in an unbounded world, whose positions are given within a window that travels with it. */
export interface Travel {
  /** Where the window's corner is in the world. */
  x: number;
  y: number;
  /** Each bird's true velocity, which its motion within the window does not show. */
  vx: Float32Array;
  vy: Float32Array;
}

export const PASTURE_LEVELS = 16;

/** With life: a grid over the ground, row by row. Amounts run from 0 to PASTURE_LEVELS - 1. */
export interface Pasture {
  columns: number;
  /** The most food that each cell can hold. */
  soil: Uint8Array;
  food: Uint8Array;
}

export interface Frame {
  tick: number;
  birds: Bodies;
  avatars: Bodies;
  travel?: Travel;
  /** Once decoded, a cell's food may be up to a second old. */
  pasture?: Pasture;
}

export interface DecodedBodies extends Bodies {
  /** Smoothed velocity, in world units a frame. */
  vx: Float32Array;
  vy: Float32Array;
  vz: Float32Array;
}

export interface DecodedFrame extends Frame {
  /** `count` covers only the blocks that came. */
  birds: DecodedBodies;
  avatars: DecodedBodies;
  /** How many birds the whole flock has. */
  flockSize: number;
  keyframe: boolean;
}
