// Each function visits only the birds that the grid finds near one leader.

import {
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
} from "../columns.as";
import { endOf, firstIn, ranges, rangesEnd, search, searchAround } from "../grid.as";
import { all, LANES, TINY } from "../lanes.as";
import { offsetFrom, pushAlong } from "../pushes.as";
import { alignmentWeight, separationRadius, separationWeight, speed, vision } from "../settings.as";
import { modelSpace } from "../workspace.as";

// Within a leader's `room`, followers only fly its way, and are not turned towards it.

/** A follower stays one until it is this many reaches beyond the room, so that tags seldom change. */
const LOYALTY: f32 = 0.8;
/** For each reach beyond the room, the way to the leader counts this many times as much as the way that it flies. */
const DRAW: f32 = 4;
/** A follower can fly a circle of the full reach divided by this, and one that lags up to URGENCY times tighter. */
const TURN: f32 = 2;
const URGENCY: f32 = 3;
/** One that lags by a reach speeds up by this share of the top speed per tick. */
const HURRY: f32 = 0.02;
/** A follower keeps this share of its vision clear, with this push as a share of the top speed. */
const CLEAR: f32 = 0.42;
const SPACING: f32 = 0.5;
/** In a crush, it minds only this many of the birds round it. */
const MOST_MINDED = 32;

/** How many birds a leader could have is counted in the model's space, by the strength of its claim. */
const BINS = 64;

export function releaseFollowers(free: u32): void {
  for (let first = 0; first < count; first += LANES) {
    writeFour(tag, first, 0, i32x4.splat(free));
    writeFour(scratch, first, 0, all(Infinity));
  }
}

/** The lower the stronger, and infinite where there is none. A rival must be twice as near to win a bird over. */
function claimTo(bird: i32, leader: u32, x: f32, y: f32, z: f32, reach: f32, room: f32): f32 {
  const dx = offsetFrom(bird, 0, x);
  const dy = offsetFrom(bird, 1, y);
  const dz = offsetFrom(bird, 2, z);
  const distanceSquared = dx * dx + dy * dy + dz * dz;
  const loyal = load<u32>(place(lastTag, bird)) === leader;
  const limit = loyal ? room + reach * LOYALTY : reach;
  const claim = loyal ? distanceSquared / 4 : distanceSquared;
  return claim < read(scratch, bird) && distanceSquared < limit * limit ? claim : Infinity;
}

function binOf(claim: f32, reach: f32): usize {
  return modelSpace + (min(i32((claim / (reach * reach)) * f32(BINS)), BINS - 1) << 2);
}

/** Leaves in each bin how many of its birds the leader may take, the strongest claims first. */
function allotPlaces(leader: u32, x: f32, y: f32, z: f32, reach: f32, room: f32, places: i32): void {
  memory.fill(modelSpace, 0, BINS << 2);
  for (let found = ranges; found < rangesEnd; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      const claim = claimTo(bird, leader, x, y, z, reach, room);
      if (claim < Infinity) store<i32>(binOf(claim, reach), load<i32>(binOf(claim, reach)) + 1);
    }
  }
  for (let bin = modelSpace; bin < modelSpace + (BINS << 2); bin += 4) {
    store<i32>(bin, min(load<i32>(bin), places));
    places -= load<i32>(bin);
  }
}

/** Tags the birds for which this leader is the best so far, up to `places` of them. */
export function recruit(leader: u32, x: f32, y: f32, z: f32, reach: f32, room: f32, places: i32): void {
  searchAround(x, y, room + reach * LOYALTY);
  const limited = places < count;
  if (limited) allotPlaces(leader, x, y, z, reach, room, places);
  for (let found = ranges; found < rangesEnd; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      const claim = claimTo(bird, leader, x, y, z, reach, room);
      if (claim === Infinity) continue;
      if (limited) {
        const bin = binOf(claim, reach);
        if (load<i32>(bin) === 0) continue;
        store<i32>(bin, load<i32>(bin) - 1);
      }
      write(scratch, bird, 0, claim);
      store<u32>(place(tag, bird), leader);
    }
  }
}

/**
 * Turns a leader's followers to fly its way, and towards it the more the further they are. A pull would
 * squeeze them together; a turn leaves their spacing to the rules.
 */
export function lead(
  leader: u32,
  x: f32,
  y: f32,
  z: f32,
  vx: f32,
  vy: f32,
  reach: f32,
  room: f32,
  fullReach: f32,
): void {
  // Flying the leader's way is a kind of alignment, so a vote against that weakens it too.
  const match = min<f32>(alignmentWeight, 1) / speed;
  searchAround(x, y, room + reach * LOYALTY);
  for (let found = ranges; found < rangesEnd; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      if (load<u32>(place(tag, bird)) !== leader) continue;
      const dx = offsetFrom(bird, 0, x);
      const dy = offsetFrom(bird, 1, y);
      const dz = offsetFrom(bird, 2, z);
      const distance = sqrt<f32>(dx * dx + dy * dy + dz * dz);
      const lag = max<f32>((distance - room) / reach, 0);
      const draw = (DRAW * lag) / (distance + TINY);
      const wantX = vx * match - dx * draw;
      const wantY = vy * match - dy * draw;
      const wantZ = -dz * draw;
      const want = sqrt<f32>(wantX * wantX + wantY * wantY + wantZ * wantZ);

      const ownX = read(velocity, bird, 0);
      const ownY = read(velocity, bird, 1);
      const ownZ: f32 = DIMENSIONS === 3 ? read(velocity, bird, 2) : 0;
      const paceSquared = ownX * ownX + ownY * ownY + ownZ * ownZ;
      const ahead = (wantX * ownX + wantY * ownY + wantZ * ownZ) / (paceSquared + TINY);
      const sideX = wantX - ahead * ownX;
      const sideY = wantY - ahead * ownY;
      const sideZ = wantZ - ahead * ownZ;
      // A bird that flies the wrong way turns as hard as one that flies across it.
      const side = ahead < 0 ? sqrt<f32>(sideX * sideX + sideY * sideY + sideZ * sideZ) : want;
      const turn = (TURN * speed * speed * min<f32>(want, URGENCY)) / fullReach;
      pushAlong(bird, sideX, sideY, sideZ, turn / (side + TINY));
      if (ahead > 0) pushAlong(bird, ownX, ownY, ownZ, (HURRY * lag * ahead * speed) / (want + TINY));
    }
  }
}

/** Followers all make for one place, so they need more separation than usual to keep their usual spacing. */
export function spaceFollowers(free: u32): void {
  const clear = min<f32>(CLEAR * vision, separationRadius);
  for (let bird = 0; bird < count && separationWeight > 0; bird++) {
    if (load<u32>(place(tag, bird)) === free) continue;
    const x = read(position, bird, 0);
    const y = read(position, bird, 1);
    const z: f32 = DIMENSIONS === 3 ? read(position, bird, 2) : 0;
    const skip = search(x, x, y, y, z, z, clear) / MOST_MINDED + 1;
    let awayX: f32 = 0;
    let awayY: f32 = 0;
    let awayZ: f32 = 0;
    for (let found = ranges; found < rangesEnd; found += 8) {
      for (let other = firstIn(found), end = endOf(found); other < end; other += skip) {
        const dx = offsetFrom(other, 0, x);
        const dy = offsetFrom(other, 1, y);
        const dz = offsetFrom(other, 2, z);
        const distance = sqrt<f32>(dx * dx + dy * dy + dz * dz);
        const weight = max<f32>(1 - distance / (clear + TINY), 0) / (distance + TINY);
        awayX -= dx * weight;
        awayY -= dy * weight;
        awayZ -= dz * weight;
      }
    }
    const away = max<f32>(sqrt<f32>(awayX * awayX + awayY * awayY + awayZ * awayZ), 1);
    pushAlong(bird, awayX, awayY, awayZ, (SPACING * speed * min<f32>(separationWeight, 1)) / away);
  }
}
