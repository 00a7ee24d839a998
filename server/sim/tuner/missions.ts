import { periodsOf } from "../../../shared/analysis/points.ts";
import { clamp } from "../../../shared/maths.ts";
import type { Stage } from "../../../shared/protocol/stage.ts";
import type { Mission, Scores } from "../../../shared/protocol/tuning.ts";
import type { Weights } from "../../../shared/scenario/weights.ts";
import { sizesOf } from "../rules/traits.ts";
import { Simulation } from "../simulation.ts";
import { gap, type Situation, survey } from "./survey.ts";
import type { Trial } from "./trial.ts";

/** Birds start scattered, so this share of a flight goes unjudged while they gather. */
const GATHERING = 1 / 3;
const LOOKS = 10;
/** Full company is this many mates, or twice what an even spread would give if that is more. */
const COMPANY = 6;
/** A hunted bird needs only this many. With none, scattering would win by leaving no flock to hunt. */
const BAND = 3;
/** A flock is under way from this share of its top speed. */
const UNDER_WAY = 0.5;
/** The goal's radius, as a share of the world's shorter side. */
const GOAL = 0.12;
const WAY_TICKS = { arrivals: 3, looks: 15 };
/** One catch by each predator in this many ticks halves the mark. */
const TICKS_A_CATCH = 100;

type Shares = Omit<Scores, "score">;

export function mean(values: number[]): number {
  return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : 0;
}

function look(simulation: Simulation, { scenario }: Trial): Situation[] {
  const { vision } = simulation.stage;
  const touch = clamp(Number(scenario.params.separationRadius) / 2, vision / 20, vision / 2);
  return survey(simulation.birds(), simulation.stage, touch);
}

function fly(simulation: Simulation, untilTick: number): void {
  while (simulation.tick < untilTick) simulation.step();
}

/** Every bird's situation at even intervals over the rest of the flight. */
function watch(simulation: Simulation, trial: Trial): Situation[] {
  const from = simulation.tick;
  return Array.from({ length: LOOKS }, (_, index) => {
    fly(simulation, from + ((trial.ticks - from) * (index + 1)) / LOOKS);
    return look(simulation, trial);
  }).flat();
}

function clearShare(seen: Situation[]): number {
  return mean(seen.map(({ colliding }) => (colliding ? 0 : 1)));
}

function company({ mates }: Situation, { world, vision, birds }: Stage): number {
  const inSight = world.depth === undefined ? Math.PI * vision ** 2 : (4 / 3) * Math.PI * vision ** 3;
  const byChance = (birds * inSight) / sizesOf(world).reduce((volume, size) => volume * size);
  return Math.min(1, mates / clamp(COMPANY, 2 * byChance, birds - 1));
}

function underWay({ headway }: Situation, { avatars }: Stage): number {
  return Math.min(1, headway / (UNDER_WAY * avatars.leader.speed));
}

function together(simulation: Simulation, trial: Trial): Shares {
  const { stage } = simulation;
  fly(simulation, GATHERING * trial.ticks);
  const seen = watch(simulation, trial);
  return {
    task: mean(seen.map((bird) => company(bird, stage) * underWay(bird, stage))),
    clear: clearShare(seen),
  };
}

/** Birds are watched only until they arrive: what they do at the goal afterwards is no part of the mission. */
function waypoint(simulation: Simulation, trial: Trial): Shares {
  const { stage } = simulation;
  const [goalX, goalY] = stage.waypoint?.position ?? [];
  const [periodX, periodY] = periodsOf(stage);
  const radius = GOAL * Math.min(stage.world.width, stage.world.height);
  const travelling = new Set(Array(stage.birds).keys());
  const takeArrivals = (): number[] => {
    const { x, y } = simulation.frame().birds;
    return [...travelling].filter(
      (bird) =>
        gap(x[bird], goalX, periodX) ** 2 + gap(y[bird], goalY, periodY) ** 2 < radius ** 2 &&
        travelling.delete(bird),
    );
  };
  takeArrivals();
  const starters = travelling.size;
  const seen: Situation[] = [];
  let promptness = 0;
  while (simulation.tick < trial.ticks && travelling.size > 0) {
    fly(simulation, simulation.tick + WAY_TICKS.arrivals);
    if (simulation.tick % WAY_TICKS.looks === 0)
      seen.push(...look(simulation, trial).filter((_, bird) => travelling.has(bird)));
    promptness += (takeArrivals().length * (1 - simulation.tick / trial.ticks / 2)) / starters;
  }
  return { task: promptness * mean(seen.map((bird) => company(bird, stage))), clear: clearShare(seen) };
}

function survive(simulation: Simulation, trial: Trial): Shares {
  const { stage } = simulation;
  fly(simulation, GATHERING * trial.ticks);
  const hunted = (trial.ticks - simulation.tick) * (trial.scenario.predators ?? 1);
  simulation.takeHappenings();
  const seen = watch(simulation, trial);
  const safety = 1 / (1 + (simulation.takeHappenings().length * TICKS_A_CATCH) / hunted);
  const flocking = mean(seen.map((bird) => Math.min(1, bird.mates / BAND) * underWay(bird, stage)));
  return { task: safety * flocking, clear: clearShare(seen) };
}

const JUDGES: Record<Mission, (simulation: Simulation, trial: Trial) => Shares> = {
  together,
  waypoint,
  survive,
};

export interface Attempt {
  weights: Weights;
  seed: number;
}

/** Flies the mission once. */
export function scoreAttempt(trial: Trial, attempt: Attempt): Scores {
  const { task, clear } = JUDGES[trial.mission](new Simulation({ ...trial.scenario, ...attempt }), trial);
  return { task: 100 * task, clear: 100 * clear, score: 100 * task * clear };
}
