// Each function visits only the birds that the grid finds near one avatar.

import {
  addPush,
  count,
  lastTag,
  place,
  position,
  read,
  scratch,
  tag,
  velocity,
  write,
  writeFour,
} from "./columns.as";
import { endOf, firstIn, ranges, rangesEnd, searchAround } from "./grid.as";
import { all, LANES, TINY } from "./lanes.as";
import { nudge, offsetFrom, pushAlong } from "./pushes.as";
import { speed, vision } from "./settings.as";

/** A follower stays one until it is this many reaches away, so that tags seldom change. */
const LOYALTY: f32 = 1.5;
/** The share of the gap to its leader's velocity that a follower closes each tick. */
const OBEDIENCE: f32 = 0.05;
/** Followers within this share of the reach are not drawn closer, or they would pack into a dot. */
const ROOM: f32 = 0.6;
/** The pull on a follower for each reach beyond that, as a share of the top speed. */
const RECALL: f32 = 0.4;
/** The push right beside a predator, as a share of the top speed. */
const FRIGHT: f32 = 0.3;

// What the last predator found.
export let preyDistance: f32;
export let crowd: i32;

export function releaseFollowers(free: u32): void {
  for (let first = 0; first < count; first += LANES) {
    writeFour(tag, first, 0, i32x4.splat(free));
    writeFour(scratch, first, 0, all(Infinity));
  }
}

/** Tags the birds for which this leader is the best so far. A rival must be twice as near to win one over. */
export function recruit(leader: u32, x: f32, y: f32, z: f32, reach: f32): void {
  searchAround(x, y, reach * LOYALTY);
  for (let found = ranges; found < rangesEnd; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      const dx = offsetFrom(bird, 0, x);
      const dy = offsetFrom(bird, 1, y);
      const dz = offsetFrom(bird, 2, z);
      const distanceSquared = dx * dx + dy * dy + dz * dz;
      const loyal = load<u32>(place(lastTag, bird)) === leader;
      const limit = loyal ? reach * LOYALTY : reach;
      const claim = loyal ? distanceSquared / 4 : distanceSquared;
      if (claim >= read(scratch, bird) || distanceSquared >= limit * limit) continue;
      write(scratch, bird, 0, claim);
      store<u32>(place(tag, bird), leader);
    }
  }
}

/** Draws a leader's followers along with it, and towards it the more the further they are. */
export function lead(leader: u32, x: f32, y: f32, z: f32, vx: f32, vy: f32, reach: f32): void {
  searchAround(x, y, reach * LOYALTY);
  for (let found = ranges; found < rangesEnd; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      if (load<u32>(place(tag, bird)) !== leader) continue;
      const dx = offsetFrom(bird, 0, x);
      const dy = offsetFrom(bird, 1, y);
      const dz = offsetFrom(bird, 2, z);
      const distance = sqrt<f32>(dx * dx + dy * dy + dz * dz);
      const lag: f32 = distance / reach - ROOM;
      if (lag > 0) pushAlong(bird, dx, dy, dz, (-RECALL * speed * lag) / distance);
      addPush(bird, 0, OBEDIENCE * (vx - read(velocity, bird, 0)));
      addPush(bird, 1, OBEDIENCE * (vy - read(velocity, bird, 1)));
    }
  }
}

/** Makes birds flee a predator, and returns the nearest, or -1. */
export function scare(x: f32, y: f32, z: f32, reach: f32): i32 {
  let prey = -1;
  preyDistance = reach;
  crowd = 0;
  searchAround(x, y, reach);
  for (let found = ranges; found < rangesEnd; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      const dx = offsetFrom(bird, 0, x);
      const dy = offsetFrom(bird, 1, y);
      const dz = offsetFrom(bird, 2, z);
      const distance = sqrt<f32>(dx * dx + dy * dy + dz * dz);
      if (distance >= reach) continue;
      if (distance === 0) nudge(bird);
      else pushAlong(bird, dx, dy, dz, (FRIGHT * speed * (1 - distance / reach)) / (distance + TINY));
      crowd += i32(distance < vision);
      if (distance < preyDistance) {
        preyDistance = distance;
        prey = bird;
      }
    }
  }
  return prey;
}

/** The height of the birds above and below a point, the nearest counting most; `z` if there are none. */
export function heightNear(x: f32, y: f32, z: f32, reach: f32): f32 {
  let weights: f32 = 0;
  let rise: f32 = 0;
  searchAround(x, y, reach);
  for (let found = ranges; found < rangesEnd && DIMENSIONS === 3; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      const dx = offsetFrom(bird, 0, x) / reach;
      const dy = offsetFrom(bird, 1, y) / reach;
      const dz = read(position, bird, 2) - z;
      if (dx * dx + dy * dy >= 1) continue;
      const spread: f32 = 0.01 + dx * dx + dy * dy + (dz * dz) / (reach * reach);
      weights += 1 / (spread * spread);
      rise += dz / (spread * spread);
    }
  }
  return z + rise / (weights + TINY);
}
