// What a bird carries from tick to tick besides its position and velocity, one column each.

import { carried, nextVelocity, readFour, writeFour } from "../../kernel/columns.as";
import { first } from "../../kernel/neighbours/group.as";

/** In radians, positive towards the side that the heading grows to. */
export const ROLL = 0;
// What it last decided: a roll, and accelerations upwards and forwards.
export const BANK = 1;
export const CLIMB = 2;
export const THRUST = 3;
/** The size and side of its dodge, as a share of the fullest, and how many ticks ago that began. 0 is none. */
export const DODGE = 4;
export const DODGE_AGE = 5;
/** How far away the last of its neighbours was. It sizes the grid, and has no part in the rules. */
export const ROOM = 6;

/** A dodge rolls one way and then the other, until these ages. The bird then ignores dodges until the last. */
export const ZIG: f32 = 7;
export const ZAG: f32 = 16;
export const DEAF: f32 = 76;

export const TICK: f32 = 1.0 / 30;
export const GRAVITY: f32 = 9.81;

export function stateOf(column: i32): v128 {
  return readFour(carried, first, column);
}

export function setState(column: i32, value: v128): void {
  writeFour(nextVelocity, first, DIMENSIONS + column, value);
}
