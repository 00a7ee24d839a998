// How a bird's decisions move it. Nothing here pushes it sideways but its own tilted lift.

import { cosine, sine } from "../../kernel/angles.as";
import { nextVelocity, position, readFour, velocity, writeFour } from "../../kernel/columns.as";
import { add, all, choose, clamp, mul, over, scale, squared, sub } from "../../kernel/lanes.as";
import { first, lengthOf } from "../../kernel/neighbours/group.as";
import { GRAVITY, ROLL, setState, stateOf, TICK } from "./state.as";

export let cruise: f32;

/** Per second: a bird rolls into a turn more eagerly than out of it. */
const ROLL_IN: f32 = 15;
const ROLL_OUT: f32 = 6;
const LIFT_OVER_DRAG: f32 = 3.3;
/** Besides drag, a bird's own effort brings it back to its cruising speed over this many seconds. */
const RELAXATION: f32 = 1;
/** A bird never sinks so fast that it would reach the ground within this many seconds. */
const FLARE: f32 = 0.5;
/** As shares of the cruising speed. */
const SLOWEST: f32 = 0.4;
const FASTEST: f32 = 2;

// The group's axes: forwards, then level to one side. Up is square to both.
let forwardX: v128 = f32x4.splat(0);
let forwardY: v128 = f32x4.splat(0);
let forwardZ: v128 = f32x4.splat(0);
let sideX: v128 = f32x4.splat(0);
let sideY: v128 = f32x4.splat(0);
let level: v128 = f32x4.splat(0);
/** In metres per second. */
let pace: v128 = f32x4.splat(0);

export function orient(): void {
  const length = lengthOf(velocity);
  const moving = f32x4.gt(length, all(1e-9));
  pace = scale(length, 1 / TICK);
  forwardX = choose(moving, over(readFour(velocity, first, 0), length), all(1));
  forwardY = over(readFour(velocity, first, 1), length);
  forwardZ = over(readFour(velocity, first, 2), length);
  level = f32x4.sqrt(add(mul(forwardX, forwardX), mul(forwardY, forwardY)));
  sideX = over(f32x4.neg(forwardY), level);
  sideY = choose(f32x4.gt(level, all(1e-9)), over(forwardX, level), all(1));
}

export function forwardPart(x: v128, y: v128, z: v128): v128 {
  return add(add(mul(x, forwardX), mul(y, forwardY)), mul(z, forwardZ));
}

export function sidewaysPart(x: v128, y: v128): v128 {
  return add(mul(x, sideX), mul(y, sideY));
}

export function upwardPart(x: v128, y: v128, z: v128): v128 {
  return add(mul(forwardZ, sub(mul(sideX, y), mul(sideY, x))), mul(level, z));
}

/** Rolls towards `bank`, and flies on for a tick. `climb` and `thrust` are in m/s². */
export function fly(bank: v128, climb: v128, thrust: v128): void {
  const before = stateOf(ROLL);
  const gap = sub(bank, before);
  const eager = f32x4.gt(mul(gap, bank), all(0));
  const roll = add(before, mul(gap, choose(eager, all(ROLL_IN * TICK), all(ROLL_OUT * TICK))));
  setState(ROLL, roll);

  const share = scale(pace, 1 / cruise);
  const lift = scale(mul(share, share), GRAVITY);
  const drag = scale(sub(lift, all(GRAVITY)), 1 / LIFT_OVER_DRAG);
  const ahead = add(sub(thrust, drag), scale(sub(all(cruise), pace), 1 / RELAXATION));
  const across = mul(lift, sine(roll));
  const up = add(mul(lift, cosine(roll)), climb);
  const along = add(pace, scale(ahead, TICK));
  const x = add(mul(forwardX, along), scale(sub(mul(sideX, across), mul(mul(forwardZ, sideY), up)), TICK));
  const y = add(mul(forwardY, along), scale(add(mul(sideY, across), mul(mul(forwardZ, sideX), up)), TICK));
  const free = add(mul(forwardZ, along), scale(sub(mul(level, up), all(GRAVITY)), TICK));
  const z = f32x4.pmax(free, scale(readFour(position, first, 2), -1 / FLARE));
  const speed = f32x4.sqrt(squared(x, y, z));
  const factor = scale(over(clamp(speed, all(SLOWEST * cruise), all(FASTEST * cruise)), speed), TICK);
  writeFour(nextVelocity, first, 0, mul(x, factor));
  writeFour(nextVelocity, first, 1, mul(y, factor));
  writeFour(nextVelocity, first, 2, mul(z, factor));
}
