// Whether a flock comes through whatever a room does to it.

import { Simulation } from "../../server/sim/simulation.ts";
import { findFlocks } from "../../shared/analysis/flocks.ts";
import type { Bodies } from "../../shared/codec/frame.ts";
import { TICKS_PER_SECOND } from "../../shared/protocol/limits.ts";
import type { Stage } from "../../shared/protocol/stage.ts";
import type { Scenario } from "../../shared/scenario/scenario.ts";
import { byRule, MAX_WEIGHT, RULES, type Weights } from "../../shared/scenario/weights.ts";

/** A flock has formed when this share of the birds are in one, and they are polarized at least this much. */
const FORMED = 0.9;
/** A flock is given this long, so that a miss still has a figure. */
export const LONGEST_SECONDS = 120;

/** Every rule at nothing, as usual and at its most. */
export const EXTREME_VOTES: Weights[] = Array.from({ length: 27 }, (_, vote) =>
  byRule((rule) => [0, 1, MAX_WEIGHT][Math.floor(vote / 3 ** RULES.indexOf(rule)) % 3]),
);

export function isFormed(birds: Bodies, stage: Stage, polarization = 0): boolean {
  return (
    polarization >= FORMED && findFlocks(birds, stage).sizes.some((size) => size >= FORMED * birds.count)
  );
}

/** The share of the birds that are within the world, which is the air over the roost. A lost number is not. */
export function shareOverRoost(
  { count, x, y, z }: Bodies,
  { world: { width, height, depth = 0 } }: Stage,
): number {
  const within = (at: number, size: number): boolean => at >= 0 && at <= size;
  let inside = 0;
  for (let i = 0; i < count; i++)
    inside += Number(within(x[i], width) && within(y[i], height) && within(z[i], depth));
  return inside / count;
}

export interface Recovery {
  /** The least share that was over the roost in any second. */
  overRoost: number;
  /** Of the birds' positions and velocities, and of the metrics, at the end. */
  notFinite: number;
  /** Until the flock had formed again. */
  seconds: number;
}

/** Flies under a vote, and then under the default weights until the flock has formed again. */
export function recoveryFrom(scenario: Scenario, weights: Weights, votedSeconds: number): Recovery {
  const simulation = new Simulation(scenario);
  let overRoost = 1;
  const flySecond = (): Bodies => {
    for (let tick = 0; tick < TICKS_PER_SECOND; tick++) simulation.step();
    const { birds } = simulation.frame();
    overRoost = Math.min(overRoost, shareOverRoost(birds, simulation.stage));
    return birds;
  };
  simulation.apply({ type: "weights", weights });
  for (let second = 0; second < votedSeconds; second++) flySecond();
  simulation.apply({ type: "weights", weights: scenario.weights });
  let seconds = 1;
  while (
    !isFormed(flySecond(), simulation.stage, simulation.metrics().polarization) &&
    seconds < LONGEST_SECONDS
  )
    seconds++;
  const numbers = [
    ...simulation.birds().flatMap(({ position, velocity }) => [...position, ...velocity]),
    ...Object.values(simulation.metrics()),
  ];
  return { overRoost, notFinite: numbers.filter((value) => !Number.isFinite(value)).length, seconds };
}
