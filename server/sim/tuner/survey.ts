import { periodsOf } from "../../../shared/analysis/points.ts";
import type { Stage } from "../../../shared/protocol/stage.ts";
import type { BirdStart } from "../../../shared/scenario/scenario.ts";

/** One bird among its neighbours. */
export interface Situation {
  /** How many others are within vision. */
  mates: number;
  colliding: boolean;
  /** The length of the mean velocity of the bird and its mates: 0 in a swarm that goes nowhere. */
  headway: number;
}

/** The shorter way along an axis that wraps after `period`, or does not wrap if that is 0. */
export function gap(from: number, to: number, period: number): number {
  const apart = Math.abs(to - from);
  return period > 0 && apart > period / 2 ? period - apart : apart;
}

/** Tries every pair, which for a trial's few birds is quicker than sorting them into cells. */
export function survey(birds: BirdStart[], stage: Stage, touch: number): Situation[] {
  const [periodX, periodY, periodZ] = periodsOf(stage);
  const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(birds.map((bird) => bird.position[axis] ?? 0)));
  const { vision } = stage;
  const found = birds.map(({ velocity }) => ({ mates: 0, colliding: false, sum: [...velocity] }));
  const meet = (bird: number, other: number, squared: number): void => {
    const mine = found[bird];
    mine.mates++;
    mine.colliding ||= squared < touch * touch;
    for (let axis = 0; axis < mine.sum.length; axis++) mine.sum[axis] += birds[other].velocity[axis];
  };
  for (let bird = 0; bird < birds.length; bird++) {
    for (let other = 0; other < bird; other++) {
      const dx = gap(x[bird], x[other], periodX);
      if (dx >= vision) continue;
      const squared = dx ** 2 + gap(y[bird], y[other], periodY) ** 2 + gap(z[bird], z[other], periodZ) ** 2;
      if (squared >= vision * vision) continue;
      meet(bird, other, squared);
      meet(other, bird, squared);
    }
  }
  return found.map(({ mates, colliding, sum }) => ({
    mates,
    colliding,
    headway: Math.hypot(...sum) / (mates + 1),
  }));
}
