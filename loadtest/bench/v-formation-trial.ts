import { COLLISION_DISTANCE, closestApproach } from "../../server/sim/models/v-formation/flock-state.ts";
import { BEST_LIFT } from "../../shared/analysis/upwash.ts";
import type { Metrics } from "../../shared/protocol/readings.ts";
import type { BirdStart } from "../../shared/scenario/scenario.ts";

export const TRIAL_STEPS = 50;
const MOST_J = 0.1;
const MOST_DEGREES_OFF = 10;
const SLACK = 0.5;

interface Flight {
  step(): void;
  birds(): BirdStart[];
  metrics(): Metrics;
}

export interface Outcome {
  collided: boolean;
  j: number;
  success: boolean;
}

function anyCollide(before: BirdStart[], after: BirdStart[]): boolean {
  const offset = (birds: BirdStart[], a: number, b: number): [number, number] => [
    birds[b].position[0] - birds[a].position[0],
    birds[b].position[1] - birds[a].position[1],
  ];
  return before.some((_, a) =>
    before
      .slice(0, a)
      .some((_, b) => closestApproach(...offset(before, a, b), ...offset(after, a, b)) < COLLISION_DISTANCE),
  );
}

/** A V, or an echelon, which is a V with one arm: the metrics cannot tell them apart. */
export function isFormation(birds: BirdStart[]): boolean {
  const headings = birds.map(({ velocity: [vx, vy] }) => Math.atan2(vy, vx));
  const total = (part: (angle: number) => number): number =>
    headings.reduce((sum, each) => sum + part(each), 0);
  const mean = Math.atan2(total(Math.sin), total(Math.cos));
  if (headings.some((heading) => Math.cos(heading - mean) < Math.cos((MOST_DEGREES_OFF * Math.PI) / 180)))
    return false;
  const line = birds
    .map(({ position: [x, y] }) => ({
      forward: x * Math.cos(mean) + y * Math.sin(mean),
      sideways: x * Math.sin(mean) - y * Math.cos(mean),
    }))
    .sort((a, b) => a.sideways - b.sideways);
  const front = line.findIndex(({ forward }) => line.every((other) => other.forward <= forward));
  return line.every((bird, at) => {
    if (at === front) return true;
    const inner = line[at < front ? at + 1 : at - 1];
    return (
      Math.abs(Math.abs(inner.sideways - bird.sideways) - BEST_LIFT.sideways) <= SLACK &&
      Math.abs(inner.forward - bird.forward - BEST_LIFT.behind) <= SLACK
    );
  });
}

/** Flies the paper's 50 steps. Success is a formation with a low cost, and no collision on the way. */
export function trial(flight: Flight): Outcome {
  let birds = flight.birds();
  let collided = false;
  for (let step = 0; step < TRIAL_STEPS; step++) {
    const before = birds;
    flight.step();
    birds = flight.birds();
    collided ||= anyCollide(before, birds);
  }
  const { j } = flight.metrics();
  return { collided, j, success: !collided && j <= MOST_J && isFormation(birds) };
}
