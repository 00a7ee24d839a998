import { angleOf, cosine, QUARTER_TURN, shorterWay, sine } from "../../kernel/angles.as";
import { nextVelocity, push, readFour, stride, writeFour } from "../../kernel/columns.as";
import { add, all, clamp, LANES, mul, only, over, positive, scale, sub } from "../../kernel/lanes.as";
import { first, takeFour, takeGroup } from "../../kernel/neighbours/group.as";
import { mates, setMates } from "../../kernel/neighbours/sums.as";
import {
  alignmentWeight,
  cohesionWeight,
  separationRadius,
  separationWeight,
  speed,
} from "../../kernel/settings.as";
import { accelerate, holdSpeed, notePull } from "../../kernel/steering.as";
import {
  BATCH,
  BEARING_SUMS,
  ELEVATION_SUM,
  FACING_SUMS,
  facing,
  look,
  MATES,
  NEAREST_AT,
  NEAREST_SQUARED,
  sighting,
} from "./bearings.as";

export * from "../../kernel/exports.as";
export { allocateModel, facing, survey } from "./bearings.as";

export let alignTurn: f32;
export let cohereTurn: f32;
export let separateTurn: f32;

const DEGREE = Mathf.PI / 180;
/** Just short of vertical, where a velocity would no longer say what the heading is. */
const STEEPEST = QUARTER_TURN - 1e-4;
/** Unit vectors whose sum has a smaller square than this cancel out, and have no mean. */
const CANCELLED: f32 = 1e-11;

let heading: v128 = f32x4.splat(0);
let pitch: v128 = f32x4.splat(0);
let batchStart: i32;
/** Only an inspection, which steers one bird, reads what each rule asked. */
let explains: bool;

function saw(column: i32): v128 {
  return v128.load(sighting(column, first - batchStart));
}

function ofNearest(column: i32): v128 {
  const nearestAt = saw(NEAREST_AT);
  const base = facing + stride * column;
  return f32x4(
    load<f32>(base + i32x4.extract_lane(nearestAt, 0)),
    load<f32>(base + i32x4.extract_lane(nearestAt, 1)),
    load<f32>(base + i32x4.extract_lane(nearestAt, 2)),
    load<f32>(base + i32x4.extract_lane(nearestAt, 3)),
  );
}

/** The turn from an angle to the circular mean held in two of the sums. */
function towardsMean(angle: v128, sum: i32): v128 {
  const x = saw(sum);
  const y = saw(sum + 1);
  return only(f32x4.gt(add(mul(x, x), mul(y, y)), all(CANCELLED)), sub(angleOf(y, x), angle));
}

function redirect(rule: i32, axis: i32, share: v128): void {
  const component = scale(share, speed);
  if (rule >= 0) notePull(rule, axis, sub(component, readFour(nextVelocity, first, axis)));
  writeFour(nextVelocity, first, axis, component);
}

/** Points the next velocity along the heading and pitch, crediting the change to a rule if there is one. */
function face(rule: i32): void {
  const level = DIMENSIONS === 3 ? cosine(pitch) : all(1);
  redirect(rule, 0, mul(cosine(heading), level));
  redirect(rule, 1, mul(sine(heading), level));
  if (DIMENSIONS === 3) redirect(rule, 2, sine(pitch));
}

function turn(rule: i32, birds: v128, headingBy: v128, pitchBy: v128, degrees: f32): void {
  const most = only(birds, all(degrees * DEGREE));
  heading = add(heading, clamp(shorterWay(headingBy), f32x4.neg(most), most));
  if (DIMENSIONS === 3) {
    pitch = clamp(
      add(pitch, clamp(shorterWay(pitchBy), f32x4.neg(most), most)),
      all(-STEEPEST),
      all(STEEPEST),
    );
  }
  if (explains) face(rule);
}

function turnFour(): void {
  const flat = all(0);
  setMates(saw(MATES));
  heading = angleOf(readFour(facing, first, 1), readFour(facing, first, 0));
  if (DIMENSIONS === 3) pitch = angleOf(readFour(facing, first, 3), readFour(facing, first, 2));
  if (explains) face(-1);

  // With its weight at zero separation is off, and so no longer holds back the other two rules.
  const tooClose = f32x4.lt(
    saw(NEAREST_SQUARED),
    all(separationWeight > 0 ? separationRadius * separationRadius : 0),
  );
  const flocking = v128.andnot(positive(mates), tooClose);
  const pitchAway = DIMENSIONS === 3 ? sub(pitch, angleOf(ofNearest(3), ofNearest(2))) : flat;
  turn(
    0,
    tooClose,
    sub(heading, angleOf(ofNearest(1), ofNearest(0))),
    pitchAway,
    separateTurn * separationWeight,
  );
  const pitchAlong = DIMENSIONS === 3 ? towardsMean(pitch, FACING_SUMS + 2) : flat;
  turn(1, flocking, towardsMean(heading, FACING_SUMS), pitchAlong, alignTurn * alignmentWeight);
  turn(
    2,
    flocking,
    towardsMean(heading, BEARING_SUMS),
    sub(over(saw(ELEVATION_SUM), mates), pitch),
    cohereTurn * cohesionWeight,
  );

  face(-1);
  for (let axis = 0; axis < DIMENSIONS; axis++) accelerate(axis, readFour(push, first, axis));
  holdSpeed();
}

export function steer(from: i32, to: i32): void {
  explains = to - from === 1;
  while (from < to) {
    batchStart = from;
    while (from < to && from < batchStart + BATCH) {
      const size = takeGroup(from, to);
      look(from - batchStart);
      from += size;
    }
    for (let bird = batchStart; bird < from; bird += LANES) {
      takeFour(bird);
      turnFour();
    }
  }
}
