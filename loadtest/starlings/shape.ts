// The measures that the field studies of starlings use, for a flock in metres.

import { TICKS_PER_SECOND } from "../../shared/protocol/limits.ts";
import type { BirdStart } from "../../shared/scenario/scenario.ts";

const AXES = [0, 1, 2];
/** In metres: about the distance between neighbours. */
const BIN = 1;

export const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const minus = (a: number[], b: number[]): number[] => a.map((value, axis) => value - b[axis]);

export function meanOf(vectors: number[][]): number[] {
  return AXES.map((axis) => vectors.reduce((sum, vector) => sum + vector[axis], 0) / vectors.length);
}

function lessTheirMean(vectors: number[][]): number[][] {
  const mean = meanOf(vectors);
  return vectors.map((vector) => minus(vector, mean));
}

interface Axis {
  direction: number[];
  /** The standard deviation of the positions along it. */
  spread: number;
}

/** From the thinnest to the longest. Each pair of axes is turned until the positions along them are unrelated. */
export function principalAxes(birds: BirdStart[]): Axis[] {
  const offsets = lessTheirMean(birds.map(({ position }) => position));
  const covariance = (a: number[], b: number[]): number =>
    offsets.reduce((sum, offset) => sum + dot(offset, a) * dot(offset, b), 0) / offsets.length;
  const axes = AXES.map((axis) => AXES.map((other) => Number(axis === other)));
  for (let turn = 0; turn < 15; turn++) {
    const [first, second] = [turn % 3, (turn + 1) % 3];
    const [a, b] = [axes[first], axes[second]];
    const angle = Math.atan((2 * covariance(a, b)) / (covariance(a, a) - covariance(b, b) || 1e-30)) / 2;
    axes[first] = AXES.map((axis) => a[axis] * Math.cos(angle) + b[axis] * Math.sin(angle));
    axes[second] = AXES.map((axis) => b[axis] * Math.cos(angle) - a[axis] * Math.sin(angle));
  }
  return axes
    .map((direction) => ({ direction, spread: Math.sqrt(covariance(direction, direction)) }))
    .sort((a, b) => a.spread - b.spread);
}

/** In metres per second. */
export function meanSpeed(birds: BirdStart[]): number {
  return (
    (TICKS_PER_SECOND * birds.reduce((sum, { velocity }) => sum + Math.hypot(...velocity), 0)) / birds.length
  );
}

/**
 * The distance at which birds' departures from the flock's mean velocity stop being alike, as a share of the
 * greatest distance between two birds.
 */
export function correlationShare(birds: BirdStart[]): number {
  const places = Float64Array.from(birds.flatMap(({ position }) => position));
  const departures = Float64Array.from(lessTheirMean(birds.map(({ velocity }) => velocity)).flat());
  const [sums, pairs] = [new Float64Array(4096), new Float64Array(4096)];
  let extent = 0;
  for (let a = 0; a < places.length; a += 3) {
    for (let b = 0; b < a; b += 3) {
      const distance = Math.sqrt(
        (places[a] - places[b]) ** 2 +
          (places[a + 1] - places[b + 1]) ** 2 +
          (places[a + 2] - places[b + 2]) ** 2,
      );
      const bin = Math.floor(distance / BIN);
      sums[bin] +=
        departures[a] * departures[b] +
        departures[a + 1] * departures[b + 1] +
        departures[a + 2] * departures[b + 2];
      pairs[bin]++;
      if (distance > extent) extent = distance;
    }
  }
  const zero = sums.findIndex((sum) => sum < 0);
  const [before, after] = [zero - 1, zero].map((bin) => sums[bin] / pairs[bin] || 0);
  return (BIN * (zero - 0.5 + before / (before - after))) / extent;
}
