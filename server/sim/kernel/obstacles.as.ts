// Each function visits only the birds that the grid finds near one obstacle.

import {
  addPush,
  count,
  heldVelocity,
  id,
  listed,
  nextVelocity,
  place,
  push,
  read,
  scratch,
  stride,
  velocity,
  write,
} from "./columns.as";
import { endOf, firstIn, ranges, rangesEnd, searchAround } from "./grid.as";
import { TINY } from "./lanes.as";
import { GO, longestStep, STAY, TRAPPED } from "./motion.as";
import { offsetFrom, pushAlong } from "./pushes.as";
import { avoid, avoidRange, height, looksAhead, width } from "./settings.as";

/** How far ahead a bird looks, and how wide a berth it aims for, in avoid ranges. */
const LOOK_AHEAD: f32 = 4;
const BERTH: f32 = 0.8;
const VEER: f32 = 1;

/** An obstacle that has shrunk to `scale` of its size is felt that much less far away, and less hard. */
export function repel(x: f32, y: f32, radius: f32, scale: f32): void {
  const felt = avoidRange * scale;
  const range = looksAhead ? LOOK_AHEAD * felt : felt;
  searchAround(x, y, radius + range);
  for (let found = ranges; found < rangesEnd; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      const dx = offsetFrom(bird, 0, x);
      const dy = offsetFrom(bird, 1, y);
      const distance = sqrt<f32>(dx * dx + dy * dy);
      const gap = distance - radius;
      if (gap >= range || gap < 0) continue;
      if (gap < felt) pushAlong(bird, dx, dy, 0, (avoid * scale * (1 - gap / felt)) / (distance + TINY));
      if (looksAhead) veer(bird, dx, dy, radius + BERTH * felt, scale * (1 - gap / range));
    }
  }
}

/** Turns a bird that is on course to pass within `berth` of the centre towards the nearer side. */
function veer(bird: i32, dx: f32, dy: f32, berth: f32, urgency: f32): void {
  const vx = read(velocity, bird, 0);
  const vy = read(velocity, bird, 1);
  if (dx * vx + dy * vy >= 0) return;
  const pace = sqrt<f32>(vx * vx + vy * vy) + TINY;
  const miss = (vx * dy - vy * dx) / pace;
  if (abs<f32>(miss) >= berth) return;
  const side: f32 = miss === 0 ? f32(load<u32>(place(id, bird)) & 1) - 0.5 : miss;
  pushAlong(
    bird,
    -vy,
    vx,
    0,
    copysign<f32>(VEER * avoid * urgency * (1 - abs<f32>(miss) / berth), side) / pace,
  );
}

/** Whether the bird's next step, from an offset outside the disc, comes within `radius` of the centre. */
function hits(bird: i32, dx: f32, dy: f32, radius: f32): bool {
  const vx = read(nextVelocity, bird, 0);
  const vy = read(nextVelocity, bird, 1);
  const closing = -(dx * vx + dy * vy);
  if (closing <= 0) return false;
  const time = min<f32>(closing / (vx * vx + vy * vy + TINY), 1);
  const nearX = dx + vx * time;
  const nearY = dy + vy * time;
  return nearX * nearX + nearY * nearY < radius * radius;
}

/** The radius with enough to spare that rounding a position cannot put it inside. */
function padded(radius: f32): f32 {
  return radius + (width + height + radius) * 5e-7;
}

/** The pushes have had their effect by now, so their column is free to hold the dodges. */
export function startDodges(): void {
  memory.fill(push, 0, stride * 2);
}

/** After the move: a bird that dodged takes up its course again. */
export function endDodges(): void {
  for (let bird = 0; bird < count; bird++) {
    if (load<i32>(place(scratch, bird)) !== GO) continue;
    for (let axis = 0; axis < 2; axis++) {
      write(heldVelocity, bird, axis, read(heldVelocity, bird, axis) + read(push, bird, axis));
    }
  }
}

/** Turns any step that would hit the obstacle along its side, at the same speed. A `dodge` lasts for one step. */
export function deflect(x: f32, y: f32, radius: f32, dodge: bool): void {
  const solid = padded(radius);
  searchAround(x, y, solid + longestStep);
  for (let found = ranges; found < rangesEnd; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      const dx = offsetFrom(bird, 0, x);
      const dy = offsetFrom(bird, 1, y);
      if (!hits(bird, dx, dy, solid)) continue;
      const vx = read(nextVelocity, bird, 0);
      const vy = read(nextVelocity, bird, 1);
      // A little outwards of the tangent, so that the new step is clear beyond doubt.
      const side = copysign<f32>(1, dx * vy - dy * vx);
      const outX: f32 = 0.1 * dx - side * dy;
      const outY: f32 = 0.1 * dy + side * dx;
      const factor = sqrt<f32>((vx * vx + vy * vy) / (outX * outX + outY * outY + TINY));
      write(nextVelocity, bird, 0, outX * factor);
      write(nextVelocity, bird, 1, outY * factor);
      if (!dodge) continue;
      addPush(bird, 0, vx - outX * factor);
      addPush(bird, 1, vy - outY * factor);
    }
  }
}

/**
 * After every deflection: a bird still on course to hit stays where it is and turns about, and one already
 * inside is listed for the host to move. Takes and returns the length of that list.
 */
export function block(x: f32, y: f32, radius: f32, trapped: i32): i32 {
  const solid = padded(radius);
  searchAround(x, y, solid + longestStep);
  for (let found = ranges; found < rangesEnd; found += 8) {
    for (let bird = firstIn(found), end = endOf(found); bird < end; bird++) {
      const dx = offsetFrom(bird, 0, x);
      const dy = offsetFrom(bird, 1, y);
      const outcome = load<i32>(place(scratch, bird));
      if (outcome !== TRAPPED && dx * dx + dy * dy < radius * radius) {
        store<i32>(place(scratch, bird), TRAPPED);
        store<i32>(place(listed, trapped++), bird);
      } else if (outcome === GO && hits(bird, dx, dy, solid)) {
        store<i32>(place(scratch, bird), STAY);
      }
    }
  }
  return trapped;
}
