// What a group of birds makes of its nearest neighbours.

import { carried, position, stride, velocity } from "../../kernel/columns.as";
import { ranges, rangesEnd } from "../../kernel/grid.as";
import { add, all, choose, mul, only, over, positive, scale, squared, sub } from "../../kernel/lanes.as";
import { groupX, groupY, groupZ, lengthOf } from "../../kernel/neighbours/group.as";
import { aheadAlong } from "../../kernel/neighbours/sight.as";
import { keepAlong } from "../../kernel/neighbours/sums.as";
import { separationRadius } from "../../kernel/settings.as";
import { AWAY, MEAN_OFFSET, MEAN_VELOCITY } from "../../kernel/workspace.as";
import { BANK, DODGE, DODGE_AGE, ZIG } from "./state.as";

/** The cosine of 135 degrees: a bird is blind for a quarter turn behind it. */
const BLIND: f32 = -Mathf.SQRT1_2;
/** A dodge is seen from its second tick, until the bird rolls back. */
const SEEN_FROM: f32 = 2;

/** The mean bank of the neighbours that each bird sees. */
export let bankSeen: v128 = f32x4.splat(0);
/** The strongest dodge that each bird sees. */
export let dodgeSeen: v128 = f32x4.splat(0);

/**
 * Leaves in AWAY the mean direction from the neighbours, each faded by its distance; in MEAN_OFFSET the mean
 * direction to them, which is short unless they are all on one side; and in MEAN_VELOCITY how those in sight
 * fly, less the bird's own velocity.
 */
export function sense(limitSquared: v128): void {
  const vx = aheadAlong(0);
  const vy = aheadAlong(1);
  const vz = aheadAlong(2);
  const blind = scale(lengthOf(velocity), BLIND);
  const fading: f32 = 0.25 / (separationRadius * separationRadius);
  const one = all(1);
  let near = all(0);
  let seen = near;
  let bank = near;
  let dodge = near;
  let awayX = near;
  let awayY = near;
  let awayZ = near;
  let toX = near;
  let toY = near;
  let toZ = near;
  let matchX = near;
  let matchY = near;
  let matchZ = near;
  for (let range = ranges; range < rangesEnd; range += 8) {
    const at: usize = load<u32>(range);
    const dx = sub(v128.load32_splat(position + at), groupX);
    const dy = sub(v128.load32_splat(position + stride + at), groupY);
    const dz = sub(v128.load32_splat(position + 2 * stride + at), groupZ);
    const distanceSquared = squared(dx, dy, dz);
    const heeded = only(positive(distanceSquared), f32x4.lt(distanceSquared, limitSquared));
    const perLength = only(heeded, f32x4.div(one, f32x4.sqrt(distanceSquared)));
    const ux = mul(dx, perLength);
    const uy = mul(dy, perLength);
    const uz = mul(dz, perLength);
    // A fourth power that is close to a Gaussian, and reaches zero at twice the radius.
    const root = f32x4.pmax(sub(one, scale(distanceSquared, fading)), all(0));
    const fade = mul(mul(root, root), mul(root, root));
    near = add(near, only(heeded, one));
    toX = add(toX, ux);
    toY = add(toY, uy);
    toZ = add(toZ, uz);
    awayX = sub(awayX, mul(ux, fade));
    awayY = sub(awayY, mul(uy, fade));
    awayZ = sub(awayZ, mul(uz, fade));
    const inSight = only(heeded, f32x4.gt(add(add(mul(ux, vx), mul(uy, vy)), mul(uz, vz)), blind));
    seen = add(seen, only(inSight, one));
    matchX = add(matchX, only(inSight, sub(v128.load32_splat(velocity + at), vx)));
    matchY = add(matchY, only(inSight, sub(v128.load32_splat(velocity + stride + at), vy)));
    matchZ = add(matchZ, only(inSight, sub(v128.load32_splat(velocity + 2 * stride + at), vz)));
    bank = add(bank, only(inSight, v128.load32_splat(carried + stride * BANK + at)));
    const age = load<f32>(carried + stride * DODGE_AGE + at);
    if (age < SEEN_FROM || age > ZIG) continue;
    const theirs = v128.load32_splat(carried + stride * DODGE + at);
    dodge = choose(only(inSight, f32x4.gt(f32x4.abs(theirs), f32x4.abs(dodge))), theirs, dodge);
  }
  keepMean(AWAY, awayX, awayY, awayZ, near);
  keepMean(MEAN_OFFSET, toX, toY, toZ, near);
  keepMean(MEAN_VELOCITY, matchX, matchY, matchZ, seen);
  bankSeen = over(bank, seen);
  dodgeSeen = dodge;
}

function keepMean(result: usize, x: v128, y: v128, z: v128, count: v128): void {
  const share = over(all(1), count);
  keepAlong(result, 0, mul(x, share));
  keepAlong(result, 1, mul(y, share));
  keepAlong(result, 2, mul(z, share));
}
