import { type Bodies, FIRST_AUTOMATIC_SLOT } from "../../../shared/codec/frame.ts";
import { easing } from "../maths.ts";
import type { Point3, Projection } from "./projection.ts";

const SAMPLES = 256;
/** This share of the birds at each end of an axis are stragglers, and may leave the picture. */
const STRAGGLERS = 0.03;
/** The most of the screen's width and height that the flock should reach across. */
const FRAME = { across: 0.9, down: 0.72 };
/** A bird right by the eye counts as only this many times as large as one at the aim. */
const NEAREST_SIZE = 3;
/** The picture is at least this many of the flock's radii high, which keeps the eye well outside it as it turns. */
const STANDOFF = 1.6;
/** Each of the two stages through which the aim follows the flock, so that it never starts with a jerk. */
const AIM_MS = 450;
/** The picture widens quickly for a flock that spreads, and closes in slowly. */
const WIDEN_MS = 600;
const CLOSE_MS = 3000;

function sample({ count, x, y, z, tag }: Bodies, most: number): Point3[] {
  const points: Point3[] = [];
  for (let i = 0; i < count; i += Math.ceil(count / most))
    if (tag[i] > 0) points.push({ x: x[i], y: y[i], z: z[i] });
  return points;
}

function ends(values: number[]): [number, number] {
  const left = Math.floor(values.length * STRAGGLERS);
  values.sort((a, b) => a - b);
  return [values[left], values[values.length - 1 - left]];
}

/** Where to aim, and how far to go in, to keep a flock and the people in it calmly in the picture. */
export class Framing {
  readonly aim: Point3 = { x: 0, y: 0, z: 0 };
  /** How many world units each pixel should span; 0 until there has been a flock. */
  unitsPerPixel = 0;
  private readonly lead: Point3 = { x: 0, y: 0, z: 0 };

  follow(projection: Projection, birds: Bodies, avatars: Bodies, elapsed: number): void {
    const points = sample(birds, SAMPLES);
    if (points.length === 0) return;
    const { aim, lead } = this;
    const share = this.unitsPerPixel > 0 ? easing(elapsed, AIM_MS) : 1;
    for (const axis of ["x", "y", "z"] as const) {
      const [least, most] = ends(points.map((point) => point[axis]));
      lead[axis] += ((least + most) / 2 - lead[axis]) * share;
      aim[axis] += (lead[axis] - aim[axis]) * share;
    }
    const people = sample(
      { ...avatars, count: Math.min(avatars.count, FIRST_AUTOMATIC_SLOT) },
      FIRST_AUTOMATIC_SLOT,
    );
    const span = (offsetOf: (point: Point3) => number): number => {
      const seen = (point: Point3): number => {
        projection.project(point.x, point.y, point.z);
        return offsetOf(point) * Math.min(projection.pixelsPerUnit / projection.scale, NEAREST_SIZE);
      };
      return 2 * Math.max(...[...ends(points.map(seen)), ...people.map(seen)].map(Math.abs));
    };
    const across = span(({ x, y }) => projection.rightward(x - aim.x, y - aim.y));
    const down = span(({ x, y, z }) => projection.downward(x - aim.x, y - aim.y, z - aim.z));
    const [, radius] = ends(points.map(({ x, y }) => Math.hypot(x - aim.x, y - aim.y)));
    const wanted = Math.max(
      (STANDOFF * radius) / projection.height,
      across / (FRAME.across * projection.width),
      down / (FRAME.down * projection.height),
      Number.EPSILON,
    );
    const pace = wanted > this.unitsPerPixel ? WIDEN_MS : CLOSE_MS;
    this.unitsPerPixel += (wanted - this.unitsPerPixel) * (share < 1 ? easing(elapsed, pace) : 1);
  }
}
