// Each function visits only the birds that the grid finds near one predator.

import { position, read } from "../columns.as";
import { endOf, firstIn, ranges, rangesEnd, searchAround } from "../grid.as";
import { TINY } from "../lanes.as";
import { nudge, offsetFrom, pushAlong } from "../pushes.as";
import { sizeAlong, speed, vision } from "../settings.as";

// What the last predator found.
export let preyDistance: f32;
export let crowd: i32;

/** One part of a bird's flight from a predator, less whatever would carry it out of the world. */
function keptInside(bird: i32, axis: i32, away: f32, border: f32): f32 {
  if (border === 0 || axis >= DIMENSIONS) return away;
  const at = read(position, bird, axis);
  const toEdge = away > 0 ? sizeAlong(axis) - at : at;
  return away * min<f32>(max<f32>(toEdge / border - 1, 0), 1);
}

/**
 * Makes birds flee a predator, and returns the nearest, or -1. `fright` is the push right beside it, as a
 * share of the top speed. Within `border` of an edge birds flee along it, and never outwards.
 */
export function scare(x: f32, y: f32, z: f32, reach: f32, fright: f32, border: f32): i32 {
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
      else {
        pushAlong(
          bird,
          keptInside(bird, 0, dx, border),
          keptInside(bird, 1, dy, border),
          keptInside(bird, 2, dz, border),
          (fright * speed * (1 - distance / reach)) / (distance + TINY),
        );
      }
      crowd += i32(distance < vision);
      if (distance < preyDistance) {
        preyDistance = distance;
        prey = bird;
      }
    }
  }
  return prey;
}
