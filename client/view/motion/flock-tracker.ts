import { findFlocks } from "../../../shared/analysis/flocks.ts";
import type { Bodies } from "../../../shared/codec/frame.ts";
import type { Stage } from "../../../shared/protocol/stage.ts";
import type { Point3 } from "../camera/projection.ts";
import { shortest } from "../maths.ts";
import { wrapSizes } from "./poses.ts";

const SMALLEST_FLOCK = 3;
/** Another flock must be this much bigger to take over, or the camera would dither between two. */
const TAKEOVER = 1.2;
const MOST_SAMPLES = 400;

export interface Extent extends Point3 {
  radius: number;
}

/** Gives flocks names that last from one look to the next, and keeps track of the biggest. */
export class FlockTracker {
  /** The name of each bird's flock: a number from 1, or 0 for a stray. */
  names = new Int32Array(0);
  biggest = 0;
  private lastName = 0;
  private sample: number[] = [];

  /** When a flock splits its larger part keeps the name; when two merge, the larger one's name wins. */
  regroup(birds: Bodies, stage: Stage): void {
    const { labels, sizes } = findFlocks(birds, stage);
    const origins = new Map<number, Map<number, number>>();
    sizes.forEach((size, group) => {
      if (size >= SMALLEST_FLOCK) origins.set(group, new Map());
    });
    labels.forEach((group, bird) => {
      const [counts, name] = [origins.get(group), this.names[bird]];
      if (name) counts?.set(name, (counts.get(name) ?? 0) + 1);
    });
    const bySize = [...origins].sort(([a], [b]) => sizes[b] - sizes[a]);
    const groupNames = new Int32Array(sizes.length);
    const sizeOf = new Map<number, number>();
    for (const [group, counts] of bySize) {
      const [inherited] = [...counts].filter(([name]) => !sizeOf.has(name)).sort((a, b) => b[1] - a[1]);
      groupNames[group] = inherited?.[0] ?? ++this.lastName;
      sizeOf.set(groupNames[group], sizes[group]);
    }
    this.names = labels.map((group) => groupNames[group] ?? 0);
    const [largest, size] = sizeOf.entries().next().value ?? [0, 0];
    if (size >= (sizeOf.get(this.biggest) ?? 0) * TAKEOVER) this.biggest = largest;
    this.sample = [];
    for (let bird = 0; bird < labels.length && this.sample.length < MOST_SAMPLES; bird++) {
      if (labels[bird] >= 0 && this.names[bird] === this.biggest) this.sample.push(bird);
    }
  }

  /** Where the biggest flock is now, or all the birds while there is no flock. */
  locate(birds: Bodies, stage: Stage): Extent | undefined {
    const members = this.sample.filter((bird) => bird < birds.count && birds.tag[bird] > 0);
    if (members.length === 0) return undefined;
    const sizes = wrapSizes(stage);
    let variance = 0;
    const [x, y, z] = [birds.x, birds.y, birds.z].map((column, axis) => {
      const values = members.map((bird) => column[bird] ?? 0);
      const middle = meanOf(values, sizes[axis]);
      for (const value of values) variance += shortest(value - middle, sizes[axis]) ** 2 / values.length;
      return middle;
    });
    return { x, y, z, radius: Math.sqrt(variance) * 1.6 + stage.birdSize * 2 };
  }
}

/** On an axis that wraps at `size`, the mean is taken round the circle. */
function meanOf(values: number[], size: number): number {
  const sum = (term: (value: number) => number): number =>
    values.reduce((total, value) => total + term(value), 0);
  if (size === 0) return sum((value) => value) / values.length;
  const radians = (2 * Math.PI) / size;
  const angle = Math.atan2(
    sum((value) => Math.sin(value * radians)),
    sum((value) => Math.cos(value * radians)),
  );
  return (angle / radians + size) % size;
}
