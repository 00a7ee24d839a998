import { nextVelocity, position, readFour } from "../../kernel/columns.as";
import { add, all, only, scale, sub } from "../../kernel/lanes.as";
import { first, lengthOf, takeGroup } from "../../kernel/neighbours/group.as";
import { Directions, sumWithin } from "../../kernel/neighbours/sums.as";
import { sizeAlong, vision, wrapped } from "../../kernel/settings.as";
import { accelerate, applyRules, haste, overshoot, resize } from "../../kernel/steering.as";

export * from "../../kernel/exports.as";

export let separation: f32;
export let alignment: f32;
export let cohesion: f32;
export let maxSpeed: f32;
export let minSpeed: f32;
export let margin: f32;
export let turn: f32;

/** A straggler gains this share of its extra speed each tick. */
const HURRY: f32 = 0.1;

/** A bird that leaves the world dead straight would have every turn undone by its minimum speed. */
function tipHeadOn(axis: i32): void {
  const side = axis === 0 ? 1 : 0;
  const straight = f32x4.eq(readFour(nextVelocity, first, side), all(0));
  accelerate(side, only(only(straight, f32x4.ne(overshoot(axis, 0), all(0))), all(turn)));
}

export function steer(from: i32, to: i32): void {
  while (from < to) {
    from += takeGroup(from, to);
    sumWithin<Directions>(vision);
    applyRules(separation, alignment, cohesion);

    const pace = lengthOf(nextVelocity);
    const limit = scale(haste(), maxSpeed);
    const wanted = add(pace, scale(sub(limit, all(maxSpeed)), HURRY));
    resize(pace, f32x4.pmin(f32x4.pmax(wanted, all(minSpeed)), limit));

    for (let axis = 0; axis < DIMENSIONS && !wrapped; axis++) {
      const at = readFour(position, first, axis);
      const low = only(f32x4.lt(at, all(margin)), all(turn));
      accelerate(axis, sub(low, only(f32x4.gt(at, all(sizeAlong(axis) - margin)), all(turn))));
      if (minSpeed > 0) tipHeadOn(axis);
    }
  }
}
