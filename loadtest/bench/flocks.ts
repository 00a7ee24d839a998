import { MODEL_SPECS } from "../../server/sim/models/registry.ts";
import { restoreSimulation } from "../../server/sim/restore.ts";
import { Simulation } from "../../server/sim/simulation.ts";
import type { SpaceDefaults } from "../../shared/scenario/model-spec.ts";
import { parseScenario } from "../../shared/scenario/parse.ts";
import { PRESETS } from "../../shared/scenario/presets.ts";
import type { Scenario, ScenarioInput } from "../../shared/scenario/scenario.ts";
import { ScalarGrid } from "./scalar-grid.ts";

export const SMALL = 10_000;
export const MEDIUM = 30_000;
export const LARGE = 100_000;
const SETTLING_TICKS = 300;
/** With this much room each, `classic` birds have about 45 neighbours once they have settled. */
const AREA_A_BIRD = 2950;

export function scenarioOf(input: ScenarioInput): Scenario {
  return parseScenario({ seed: 1, ...input }, MODEL_SPECS);
}

export function flown(simulation: Simulation, ticks: number): Simulation {
  for (let tick = 0; tick < ticks; tick++) simulation.step();
  return simulation;
}

export function settle(scenario: Scenario): Simulation {
  return flown(new Simulation(scenario), SETTLING_TICKS);
}

export function classicScenario(birds: number): Scenario {
  const side = Math.round(Math.sqrt(birds * AREA_A_BIRD));
  return scenarioOf({ model: "classic", birds, world: { width: side, height: side } });
}

const checkpoints = new Map<number, Uint8Array>();

/** A fresh copy of the same settled `classic` flock on every call. */
export function settledClassic(birds: number): Simulation {
  const checkpoint = checkpoints.get(birds) ?? settle(classicScenario(birds)).checkpoint();
  checkpoints.set(birds, checkpoint);
  return restoreSimulation(checkpoint);
}

/** The mean number of birds within vision, in a 2D `classic` flock. */
export function neighboursIn(simulation: Simulation): number {
  const { world, vision } = simulation.stage;
  const grid = new ScalarGrid(
    scenarioOf({ model: "classic", world, params: { vision } }),
    simulation.birds(),
  );
  grid.step();
  return Math.round(grid.neighbours);
}

/** Every model and space that can hold a large flock, with a way to get one at its default density. */
export function ruleBasedSpaces(): { name: string; create: (birds: number) => Simulation }[] {
  return MODEL_SPECS.filter(({ maxBirds = LARGE }) => maxBirds >= LARGE).flatMap(({ name, spaces }) =>
    spaces.map((space) => ({
      name: `${name} ${space.world.depth ? "3D" : "2D"}`,
      create: (birds: number) => new Simulation(enlarged(name, space, birds)),
    })),
  );
}

function enlarged(model: string, space: SpaceDefaults, birds: number): Scenario {
  const { width, height, depth } = space.world;
  const scale = (birds / space.birds) ** (1 / (depth ? 3 : 2));
  const world = { width: width * scale, height: height * scale, ...(depth && { depth: depth * scale }) };
  return scenarioOf({ model, birds, world });
}

/** The `murmuration` preset, in a world that is enlarged to keep its density. */
export function murmurationOf(birds: number): Simulation {
  const preset = scenarioOf(PRESETS.murmuration.scenario);
  const scale = Math.cbrt(birds / (preset.birds as number));
  const { world } = enlarged(preset.model, { world: preset.world, birds: preset.birds as number }, birds);
  const waypoint = preset.waypoint && {
    ...preset.waypoint,
    position: preset.waypoint.position.map((at) => at * scale),
  };
  return new Simulation({ ...preset, birds, world, waypoint });
}
