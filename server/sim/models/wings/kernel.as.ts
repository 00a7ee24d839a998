// What a bird wants, as an acceleration in m/s², and how it turns that into a bank, a climb and a thrust.

import { angleOf } from "../../kernel/angles.as";
import { count, id, position, push, readFour, velocity } from "../../kernel/columns.as";
import { add, all, choose, clamp, mul, over, scale, squared, sub } from "../../kernel/lanes.as";
import { first, takeGroup } from "../../kernel/neighbours/group.as";
import { findNearest, nearestLimit } from "../../kernel/neighbours/nearest.as";
import { along } from "../../kernel/neighbours/sums.as";
import {
  alignmentWeight,
  cohesionWeight,
  depth,
  height,
  separationRadius,
  separationWeight,
  tick,
  width,
} from "../../kernel/settings.as";
import { notePull } from "../../kernel/steering.as";
import { AWAY, MEAN_OFFSET, MEAN_VELOCITY } from "../../kernel/workspace.as";
import { anyBird, differenceTo, whimAlong, whims } from "./chance.as";
import { dodge } from "./dodge.as";
import { fly, forwardPart, orient, sidewaysPart, upwardPart } from "./flight.as";
import { bankSeen, sense } from "./senses.as";
import { BANK, CLIMB, GRAVITY, ROOM, setState, stateOf, THRUST, TICK } from "./state.as";

export * from "../../kernel/exports.as";
export { fitCells } from "./cells.as";
export { alarm, allocateModel, startle, survey, wave } from "./dodge.as";
export { cruise } from "./flight.as";

export let neighbours: i32;
export let reaction: i32;
export let separation: f32;
export let alignment: f32;
export let mimicry: f32;
export let cohesion: f32;
export let glance: f32;
export let regroup: f32;
export let whim: f32;
export let homing: f32;
export let levelling: f32;
export let heeded: f32;

/** In radians. */
const STEEPEST_BANK: f32 = 1.15;
/** The most that a bird's wings add upwards or forwards. */
const EFFORT: f32 = 12;
/** A glance at a bird this many metres away has half its pull. */
const FAR: f32 = 20;
/** One flock is about this many separation radii long for each cube root of its birds. */
const FLOCK_LENGTH: f32 = 2.1;
/** A bird aims for where another flock will be after this many seconds, or the two would circle each other. */
const FORESIGHT: f32 = 8;
/** Within this share of the world's depth from its floor or its top, a bird pulls away ever harder. */
const MARGIN: f32 = 0.25;
/** The roost's radius as a share of the world's shorter side, and the metres over which homing sets in. */
const ROOST: f32 = 0.23;
const ROOST_EDGE: f32 = 20;
/** In metres. A few stragglers must not size the grid. */
const MOST_ROOM: f32 = 30;
/** Pushes are sized for birds that turn on the spot. At their full size, they would drown the rules. */
const PUSH: f32 = 0.3;

function within(limit: f32, value: v128): v128 {
  return clamp(value, all(-limit), all(limit));
}

/** What the three rules, whim and the pushes ask for along an axis. */
function wish(axis: i32, bits: v128, border: v128, far: v128, lost: v128): v128 {
  const apart = scale(along(AWAY, axis), separation * separationWeight);
  const match = scale(along(MEAN_VELOCITY, axis), (alignment * alignmentWeight) / TICK);
  const inwards = add(scale(along(MEAN_OFFSET, axis), cohesion), scale(far, glance));
  const together = scale(add(mul(inwards, border), scale(lost, regroup)), cohesionWeight);
  notePull(0, axis, scale(apart, TICK * TICK));
  notePull(1, axis, scale(match, TICK * TICK));
  notePull(2, axis, scale(together, TICK * TICK));
  // Either rule alone would keep a flock together for minutes, and a vote against the other would not show.
  const wilful = whim * (3 - 2 * min<f32>(min<f32>(alignmentWeight, cohesionWeight), 1));
  const pushed = scale(readFour(push, first, axis), PUSH / (TICK * TICK));
  return add(add(apart, match), add(together, add(scale(whimAlong(bits, axis), wilful), pushed)));
}

/**
 * A turn towards the roost's centre, for a bird outside it. It fades to nothing for a bird that flies straight
 * away, because a full turn to the nearer side would part a flock in two.
 */
function homeward(): v128 {
  const radius = ROOST * min<f32>(width, height);
  const x = sub(all(width / 2), readFour(position, first, 0));
  const y = sub(all(height / 2), readFour(position, first, 1));
  const distance = f32x4.sqrt(add(mul(x, x), mul(y, y)));
  const most = add(all(1), scale(distance, 0.25 / radius));
  const urgency = clamp(scale(sub(distance, all(radius)), 1 / ROOST_EDGE), all(0), most);
  return mul(scale(urgency, homing), within(1, scale(over(sidewaysPart(x, y), distance), 2)));
}

function upward(): v128 {
  const below = sub(all(depth / 2), readFour(position, first, 2));
  const beyond = sub(below, within((0.5 - MARGIN) * depth, below));
  return add(scale(below, levelling), scale(beyond, EFFORT / (MARGIN * depth)));
}

function foreseen(other: v128, offset: v128, axis: i32): v128 {
  return add(offset, scale(differenceTo(other, velocity, axis), FORESIGHT / TICK));
}

/** Each bird decides once in a reaction time, and neighbours do so at different ticks. */
function isDue(): v128 {
  const turn = f32x4.convert_i32x4_s(i32x4.add(readFour(id, first), i32x4.splat(tick % reaction)));
  return f32x4.eq(turn, scale(f32x4.nearest(f32x4.div(turn, all(f32(reaction)))), f32(reaction)));
}

function decide(column: i32, due: v128, value: v128): v128 {
  const held = choose(due, value, stateOf(column));
  setState(column, held);
  return held;
}

export function steer(from: i32, to: i32): void {
  const length = FLOCK_LENGTH * separationRadius * Mathf.cbrt(f32(count));
  while (from < to) {
    from += takeGroup(from, to);
    heeded = findNearest(neighbours, false);
    setState(ROOM, f32x4.pmin(f32x4.sqrt(nearestLimit), all(MOST_ROOM)));
    sense(nearestLimit);
    orient();

    const bits = whims();
    const other = anyBird();
    const farX = differenceTo(other, position, 0);
    const farY = differenceTo(other, position, 1);
    const farZ = differenceTo(other, position, 2);
    const distance = f32x4.sqrt(squared(farX, farY, farZ));
    const perFar = over(all(1), add(distance, all(FAR)));
    // A bird that is further off than a flock is long must be in another.
    const lost = over(clamp(sub(scale(distance, 1 / length), all(1)), all(0), all(1)), distance);
    const border = f32x4.sqrt(squared(along(MEAN_OFFSET, 0), along(MEAN_OFFSET, 1), along(MEAN_OFFSET, 2)));
    const x = wish(0, bits, border, mul(farX, perFar), mul(foreseen(other, farX, 0), lost));
    const y = wish(1, bits, border, mul(farY, perFar), mul(foreseen(other, farY, 1), lost));
    const z = add(wish(2, bits, border, mul(farZ, perFar), all(0)), upward());

    const due = isDue();
    const sideways = add(sidewaysPart(x, y), homeward());
    // Copying a bank is a kind of alignment. More of it than usual would feed on itself.
    const copied = scale(bankSeen, mimicry * min<f32>(alignmentWeight, 1));
    const bank = decide(BANK, due, within(STEEPEST_BANK, add(angleOf(sideways, all(GRAVITY)), copied)));
    fly(
      within(STEEPEST_BANK, add(bank, scale(dodge(due, sideways), STEEPEST_BANK))),
      decide(CLIMB, due, within(EFFORT, upwardPart(x, y, z))),
      decide(THRUST, due, within(EFFORT, forwardPart(x, y, z))),
    );
  }
}
