// Pieces from which a model builds the group's next velocity.

import { inherited, nextVelocity, position, push, readFour, velocity, vigour, writeFour } from "./columns.as";
import { add, all, choose, clamp, mul, only, over, positive, scale, sub } from "./lanes.as";
import { first, lengthOf } from "./neighbours/group.as";
import { along, mates } from "./neighbours/sums.as";
import {
  alignmentWeight,
  cohesionWeight,
  separationWeight,
  sizeAlong,
  speed,
  stragglers,
  vision,
  wrapped,
} from "./settings.as";
import { AWAY, MEAN_OFFSET, MEAN_VELOCITY, pulls } from "./workspace.as";

/** How hard a constant-speed bird turns back at a soft edge, as a share of its speed. */
const EDGE_TURN: f32 = 0.2;

export function notePull(rule: i32, axis: i32, pull: v128): void {
  v128.store(pulls + rule * 48 + (axis << 4), pull);
}

export function accelerate(axis: i32, amount: v128): void {
  writeFour(nextVelocity, first, axis, add(readFour(nextVelocity, first, axis), amount));
}

/** A rule's strength for each bird of the group. */
function strengthOf(rule: i32, shared: f32): v128 {
  return inherited ? scale(readFour(inherited, first, rule), shared) : all(shared);
}

/** Starts the next velocity from the present one, the three rules' sums and the pushes. */
export function applyRules(separation: f32, alignment: f32, cohesion: f32): void {
  const parting = strengthOf(0, separation * separationWeight);
  const matching = strengthOf(1, alignment * alignmentWeight);
  const gathering = strengthOf(2, cohesion * cohesionWeight);
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const own = readFour(velocity, first, axis);
    const apart = mul(along(AWAY, axis), parting);
    const mismatch = only(positive(mates), sub(along(MEAN_VELOCITY, axis), own));
    const match = mul(mismatch, matching);
    const together = mul(along(MEAN_OFFSET, axis), gathering);
    notePull(0, axis, apart);
    notePull(1, axis, match);
    notePull(2, axis, together);
    const change = add(add(apart, match), add(together, readFour(push, first, axis)));
    writeFour(nextVelocity, first, axis, add(own, change));
  }
}

/** 1, or the stragglers' factor for a bird with nobody in sight; less for one that is exhausted. */
export function haste(): v128 {
  const factor = choose(positive(mates), all(1), all(stragglers));
  return vigour ? mul(factor, readFour(vigour, first)) : factor;
}

/** Stretches the next velocity from one length to another. */
export function resize(from: v128, to: v128): void {
  const factor = only(positive(from), over(to, from));
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    writeFour(nextVelocity, first, axis, mul(readFour(nextVelocity, first, axis), factor));
  }
}

/** How far each bird is beyond a margin inside the edges, signed to point back in. */
export function overshoot(axis: i32, margin: f32): v128 {
  const at = readFour(position, first, axis);
  return sub(clamp(at, all(margin), all(sizeAlong(axis) - margin)), at);
}

/** Ends the step of a constant-speed model: turns back from an edge that is not wrapped, then sets the speed. */
export function holdSpeed(): void {
  for (let axis = 0; axis < DIMENSIONS && !wrapped; axis++) {
    const margin = min<f32>(2 * vision, sizeAlong(axis) / 4);
    const back = scale(overshoot(axis, margin), (EDGE_TURN * speed) / margin);
    accelerate(axis, back);
    // A push straight against a bird would not turn it, so one that heads out also veers the way it leans.
    const outbound = f32x4.lt(mul(back, readFour(velocity, first, axis)), all(0));
    const side = axis === 0 ? 1 : 0;
    const lean = only(all(-0.0), readFour(velocity, first, side));
    accelerate(side, only(outbound, v128.or(lean, scale(f32x4.abs(back), 0.25))));
  }
  resize(lengthOf(nextVelocity), scale(haste(), speed));
}
