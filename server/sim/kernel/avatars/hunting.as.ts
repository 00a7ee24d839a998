// How an automatic predator picks its prey.

import { count, listed, place, position, read } from "../columns.as";
import { endOf, firstIn, ranges, rangesEnd, search, searchEverywhere } from "../grid.as";
import { height, vision, width } from "../settings.as";
import { modelSpace } from "../workspace.as";

/** A predator notices up to this many birds a tick. */
const GLANCES = 128;
/** A search also finds birds in the corners of its cells; about this share of them are really in sight. */
const IN_SIGHT: f32 = 0.6;

// The model's space holds the x and y of the prey that each predator has chosen this tick.

/** Predators that chased one bird would soon fly as one, so each keeps off the others' prey. */
function claimed(x: f32, y: f32, rivals: i32, room: f32): bool {
  for (let rival = 0; rival < rivals; rival++) {
    const dx = load<f32>(modelSpace + (rival << 3)) - x;
    const dy = load<f32>(modelSpace + (rival << 3), 4) - y;
    if (dx * dx + dy * dy < room * room) return true;
  }
  return false;
}

/** Lists an even sample of the birds near a point, looking further until there are some. */
export function glanceAround(x: f32, y: f32, z: f32, range: f32): i32 {
  let seen = search(x, x, y, y, z, z, range);
  while (seen === 0 && range < width + height) {
    range *= 2;
    seen = search(x, x, y, y, z, z, range);
  }
  if (seen === 0) {
    searchEverywhere();
    seen = count;
  }
  const skip = seen / GLANCES + 1;
  let length = 0;
  let ahead = 0;
  for (let found = ranges; found < rangesEnd; found += 8) {
    let bird = firstIn(found) + ahead;
    for (; bird < endOf(found); bird += skip) store<i32>(place(listed, length++), bird);
    ahead = bird - endOf(found);
  }
  return length;
}

/**
 * The bird that promises the soonest catch, or -1: near, and with few others round it.
 * `confusion` birds halve a strike's chance, and each strike costs as much as flying `effort`.
 * `rivals` predators have already chosen this tick.
 */
export function choosePrey(
  x: f32,
  y: f32,
  z: f32,
  range: f32,
  confusion: f32,
  effort: f32,
  rivals: i32,
): i32 {
  let prey = -1;
  let cheapest: f32 = Infinity;
  for (let entry = 0, length = glanceAround(x, y, z, range); entry < length; entry++) {
    const bird = load<i32>(place(listed, entry));
    const bx = read(position, bird, 0);
    const by = read(position, bird, 1);
    const bz: f32 = DIMENSIONS === 3 ? read(position, bird, 2) : z;
    // Avatars do not wrap, so neither does this distance.
    const distance = sqrt<f32>((bx - x) * (bx - x) + (by - y) * (by - y) + (bz - z) * (bz - z));
    if (distance + effort >= cheapest) continue;
    const others = f32(search(bx, bx, by, by, bz, bz, vision) - 1) * IN_SIGHT;
    const outOfReach = bx < 0 || by < 0 || bx > width || by > height;
    const cost: f32 =
      distance +
      effort * (1 + others / confusion) +
      (outOfReach || claimed(bx, by, rivals, range / 2) ? range : 0);
    if (cost < cheapest) {
      cheapest = cost;
      prey = bird;
      store<f32>(modelSpace + (rivals << 3), bx);
      store<f32>(modelSpace + (rivals << 3), by, 4);
    }
  }
  return prey;
}
