import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../../server/sim/random.ts";
import { Simulation } from "../../../server/sim/simulation.ts";
import { byRule } from "../../../shared/scenario/weights.ts";
import { bruteForce } from "./brute-force.ts";
import { EDGED_FLIGHTS, FLIGHTS, fly, mean, scenarioOf, start, teamsOf } from "./flights.ts";

const teams = teamsOf([1, 2, 3]);

const cases = fc.record({
  seed: fc.nat(),
  count: fc.integer({ min: 1, max: 120 }),
  // In visions: from a world smaller than a bird's sight to one whose grid must fold.
  sides: fc.tuple(...[0, 1, 2].map(() => fc.constantFrom(0.4, 1, 1.9, 3.3, 7, 400))),
  separationShare: fc.constantFrom(0.2, 0.4, 1.3),
  wrapped: fc.boolean(),
  visionCone: fc.constantFrom(360, 360, 250, 90),
  species: fc.constantFrom(1, 1, 2, 4),
  neighbours: fc.constantFrom("all", 1, 7, 64),
});

function randomScenario(flight, { seed, count, sides, separationShare, wrapped, neighbours, ...options }) {
  const random = new Random(seed);
  const { model } = flight;
  const vision = model === "turning" ? 5 : 40;
  const sizes = sides.slice(0, flight.world?.depth ? 3 : 2).map((side) => side * vision);
  const wraps = wrapped || model === "cruise" || model === "turning";
  // Birds gather round the origin, so they straddle wrapped edges and stray beyond soft ones.
  const coordinate = (size) => {
    const at = random.between(-1, 1) * Math.min(size, 2 * vision);
    return Math.fround(wraps && at < 0 ? at + size : at);
  };
  return scenarioOf({
    ...options,
    model,
    world: { width: sizes[0], height: sizes[1], ...(sizes[2] && { depth: sizes[2] }) },
    edges: wraps ? "wrapped" : "soft",
    weights: byRule(() => Math.max(random.between(-0.5, 3), 0)),
    params: {
      ...flight.params,
      ...(model === "starlings" ? { neighbours } : { vision }),
      separationRadius: separationShare * vision,
    },
    birds: Array.from({ length: count }, () => ({
      position: sizes.map(coordinate),
      velocity: sizes.map(() => random.between(-3, 3)),
    })),
  });
}

describe.each(EDGED_FLIGHTS)("%s", (_, flight) => {
  it.each([1, 2, 3])("steers and lists neighbours as brute force does, on %i threads", (threads) => {
    let compared = 0;
    const property = fc.property(cases, (given) => {
      const scenario = randomScenario(flight, given);
      const simulation = new Simulation(scenario, { threads: teams[threads] });
      const inspection = simulation.inspect(0);
      const after = fly(simulation, 1).birds();
      after.forEach(({ velocity }, id) => {
        const expected = bruteForce(scenario, simulation.stage, id);
        if (!expected) return;
        compared++;
        const miss = Math.hypot(...velocity.map((value, axis) => value - expected.velocity[axis]));
        expect(miss).toBeLessThan(2e-3 * Math.max(1, Math.hypot(...velocity)));
        if (id === 0)
          expect(inspection.neighbours.toSorted()).toEqual(expected.mates.slice(0, 64).toSorted());
      });
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
    expect(compared).toBeGreaterThan(2000);
  });

  it("explains a bird's next step by its pulls, and is not changed by being asked", () => {
    const [asked, left] = [0, 1].map(() => fly(start({ ...flight, birds: 200 }), 30));
    asked.apply({ type: "obstacle", id: "a", x: 20, y: 20, radius: 1 });
    asked.inspect(0);
    asked.apply({ type: "obstacle:remove", id: "a" });
    const inspections = asked.birds().map((_, id) => asked.inspect(id));
    expect(fly(asked, 1).birds()).toEqual(fly(left, 1).birds());
    asked.birds().forEach(({ velocity }, id) => {
      const { pulls, velocity: before } = inspections[id];
      const explained = before.map((value, axis) =>
        Object.values(pulls).reduce((sum, pull) => sum + pull[axis], value),
      );
      expect(Math.hypot(...velocity.map((value, axis) => value - explained[axis]))).toBeLessThan(1e-4);
    });
    expect(asked.inspect(200)).toBeUndefined();
  });

  it.each(["separation", "alignment", "cohesion"])("switches %s off at weight zero", (rule) => {
    const strongest = (weight) => {
      const simulation = start({ ...flight, birds: 400, weights: { [rule]: weight } });
      return Math.max(
        ...simulation.birds().map((_, id) => Math.hypot(...simulation.inspect(id).pulls[rule])),
      );
    };
    expect(strongest(0)).toBe(0);
    expect(strongest(1)).toBeGreaterThan(1e-3);
  });

  it("clumps without separation", () => {
    const [without, withIt] = [0, 1].map(
      (separation) =>
        fly(start({ ...flight, birds: 200, weights: { separation } }), 600).metrics().nearestNeighbour,
    );
    expect(without).toBeLessThan(0.6 * withIt);
  });
});

it("brings turning birds to one heading, at constant speed", () => {
  const simulation = start(FLIGHTS.turning);
  expect(simulation.metrics().polarization).toBeLessThan(0.2);
  expect(fly(simulation, 3000).metrics().polarization).toBeGreaterThan(0.9);
  for (const { velocity } of simulation.birds()) expect(Math.hypot(...velocity)).toBeCloseTo(1, 5);
});

it("samples a crowd without favouring a direction, and scales its sums up to the whole", () => {
  const random = new Random(3);
  const birds = Array.from({ length: 3000 }, () => ({
    position: [random.between(380, 420), random.between(280, 320)],
    velocity: [1, 0],
  }));
  const simulation = start({ model: "cruise", birds, params: { separationRadius: 75 } });
  const pulls = birds.map((_, id) => simulation.inspect(id).pulls);
  for (const axis of [0, 1]) {
    const centre = mean(birds.map(({ position }) => position[axis]));
    const offsets = birds.map(({ position }) => centre - position[axis]);
    expect(Math.abs(mean(pulls.map(({ cohesion }) => cohesion[axis] / 0.01)))).toBeLessThan(0.1);
    const felt = mean(pulls.map(({ separation }, id) => -separation[axis] * offsets[id]));
    expect(felt / mean(offsets.map((offset) => 0.05 * 3000 * offset * offset))).toBeCloseTo(1, 1);
  }
});
