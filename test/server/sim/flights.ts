import { afterAll } from "vitest";
import { MODEL_SPECS } from "../../../server/sim/models/registry.ts";
import { Simulation } from "../../../server/sim/simulation.ts";
import { ThreadTeam } from "../../../server/sim/threads/team.ts";
import { parseScenario } from "../../../shared/scenario/parse.ts";

/** Every rule model in each of its spaces, at a scale where a few hundred birds make flocks. */
export const FLIGHTS = {
  classic: { model: "classic", params: { minSpeed: 2, cohesion: 0.005 } },
  "classic 3D": { model: "classic", world: { width: 600, height: 500, depth: 200 }, params: { minSpeed: 2 } },
  cruise: { model: "cruise" },
  turning: { model: "turning" },
  "turning 3D": { model: "turning", world: { width: 41, height: 41, depth: 10 } },
  starlings: {
    model: "starlings",
    world: { width: 600, height: 500, depth: 200 },
    params: {
      neighbours: 7,
      separationRadius: 20,
      separation: 0.03,
      minSpeed: 2,
      maxSpeed: 6,
      avoid: 1,
      avoidRange: 40,
    },
  },
  wings: { model: "wings", world: { width: 160, height: 160, depth: 60 }, birds: 300 },
};
export const EVERY_FLIGHT = Object.entries(FLIGHTS);
/** `wings` has a roost in place of edges, and a reference of its own. */
export const EDGED_FLIGHTS = EVERY_FLIGHT.filter(([name]) => name !== "wings");

/** With these edges, if its model has a choice. */
export const withEdges = (flight, edges) => (flight.model === "wings" ? flight : { ...flight, edges });

export function scenarioOf(input) {
  return parseScenario(input, MODEL_SPECS);
}

export function start(input) {
  return new Simulation(scenarioOf(input));
}

/** By their size. A team of two leaves all the work to its other thread, and one of three to its other two. */
export function teamsOf(sizes) {
  const teams = sizes.map((size) => [size, new ThreadTeam(size, { leastBirds: 0, delegates: true })]);
  afterAll(() => Promise.all(teams.map(([, team]) => team.close())));
  return Object.fromEntries(teams);
}

export function fly(simulation, ticks, afterEach = () => {}) {
  for (let tick = 0; tick < ticks; tick++) {
    simulation.step();
    afterEach();
  }
  return simulation;
}

export function centreOf({ stage: { world } }) {
  return { x: world.width / 2, y: world.height / 2 };
}

export function groundDistance([x, y], point) {
  return Math.hypot(x - point.x, y - point.y);
}

export function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function allFinite(simulation) {
  return simulation
    .birds()
    .every(({ position, velocity }) => [...position, ...velocity].every(Number.isFinite));
}

/** A bird at a point of the ground, at half height if the flight is 3D. */
export function birdAt({ world }, x, y, vx, vy) {
  return world?.depth
    ? { position: [x, y, world.depth / 2], velocity: [vx, vy, 0] }
    : { position: [x, y], velocity: [vx, vy] };
}
