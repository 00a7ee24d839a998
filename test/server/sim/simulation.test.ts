import { describe, expect, it } from "vitest";
import { modelNamed } from "../../../server/sim/models/registry.ts";
import { restoreSimulation } from "../../../server/sim/restore.ts";
import {
  allFinite,
  birdAt,
  centreOf,
  EVERY_FLIGHT,
  FLIGHTS,
  fly,
  mean,
  scenarioOf,
  start,
} from "./flights.ts";

/** A simulation in the middle of everything: easing, leading, hunting and avoiding. */
function busy(flight, seed = 1) {
  const simulation = start({ ...flight, birds: 150, seed });
  const { x, y } = centreOf(simulation);
  simulation.apply({ type: "obstacle", id: "a", x, y, radius: simulation.stage.obstacleRadius.default });
  for (let slot = 0; slot < 12; slot++) {
    simulation.apply({ type: "avatar", slot, role: slot % 4 ? "predator" : "leader" });
    simulation.apply({ type: "steer", slot, x: (x * slot) / 6, y });
  }
  fly(simulation, 40).apply({ type: "weights", weights: { separation: 0.5, alignment: 2, cohesion: 3 } });
  return fly(simulation, 10);
}

describe.each(EVERY_FLIGHT)("%s", (_, flight) => {
  it("repeats itself for a seed, and differs for another", () => {
    expect(busy(flight).birds()).toEqual(busy(flight).birds());
    expect(busy(flight).birds()).not.toEqual(busy(flight, 2).birds());
  });

  it("carries on from a checkpoint bit for bit", () => {
    const original = busy(flight);
    const restored = restoreSimulation(original.checkpoint());
    expect(restored.frame().birds).toEqual(original.frame().birds);
    expect(fly(restored, 200).checkpoint()).toEqual(fly(original, 200).checkpoint());
  });

  it.each([2, 700])("parts %i birds that start on the same spot", (count) => {
    const simulation = start({ ...flight, birds: new Array(count).fill(birdAt(flight, 20, 20, 0.5, 0)) });
    const spots = fly(simulation, 10)
      .birds()
      .map(({ position }) => position.join());
    expect(new Set(spots).size).toBe(count);
    expect(allFinite(simulation)).toBe(true);
  });

  it.each([0, 1])("flies %i birds", (birds) => {
    const simulation = start({ ...flight, birds });
    simulation.apply({ type: "avatar", slot: 0, role: "leader" });
    const restored = fly(restoreSimulation(fly(simulation, 5).checkpoint()), 5);
    expect(restored.frame().birds.count).toBe(birds);
    expect(allFinite(restored)).toBe(true);
    expect(restored.frame().avatars.x[0]).not.toBeNaN();
  });

  it("recovers from extreme votes", () => {
    const simulation = fly(start({ ...flight, birds: 300 }), 300);
    const spacing = simulation.metrics().nearestNeighbour;
    for (const [separation, alignment, cohesion] of [
      [3, 3, 0],
      [0, 0, 3],
      [0, 3, 3],
      [1, 1, 1],
    ]) {
      simulation.apply({ type: "weights", weights: { separation, alignment, cohesion } });
      expect(allFinite(fly(simulation, 400))).toBe(true);
    }
    expect(simulation.metrics().nearestNeighbour).toBeGreaterThan(0.25 * spacing);
  });

  it("stays finite with every strength at its greatest", () => {
    const { params } = modelNamed(flight.model).spec;
    const strengths = Object.keys(params).filter((name) =>
      /^(separation|alignment|cohesion|boundary|turn)$|Turn$/.test(name),
    );
    const greatest = Object.fromEntries(strengths.map((name) => [name, params[name].range.max]));
    const weights = { separation: 3, alignment: 3, cohesion: 3 };
    const simulation = start({ ...flight, birds: 50, weights, params: { ...flight.params, ...greatest } });
    expect(allFinite(fly(simulation, 400))).toBe(true);
  });

  it("drifts to no corner and no compass direction", () => {
    const ends = Array.from({ length: 80 }, (_, seed) => fly(start({ ...flight, birds: 20, seed }), 200));
    const { world, avatars } = ends[0].stage;
    const birds = ends.flatMap((simulation) => simulation.birds());
    [world.width, world.height].forEach((size, axis) => {
      expect(Math.abs(mean(birds.map(({ position }) => position[axis] / size)) - 0.5)).toBeLessThan(0.1);
      expect(Math.abs(mean(birds.map(({ velocity }) => velocity[axis] / avatars.leader.speed)))).toBeLessThan(
        0.22,
      );
    });
  });
});

it("eases to new weights over a second", () => {
  const birds = [0, 40].map((x) => ({ position: [300 + x, 300], velocity: [0, 0] }));
  const simulation = start({ model: "classic", birds, params: { maxSpeed: 0.01 } });
  const pull = () => simulation.inspect(0).pulls.cohesion[0] / (0.02 * 40);
  simulation.apply({ type: "weights", weights: { separation: 1, alignment: 1, cohesion: 3 } });
  expect([0, 15, 15, 15].map((ticks) => fly(simulation, ticks) && Math.round(pull() * 5) / 5)).toEqual([
    1, 2, 3, 3,
  ]);
});

describe("retuning", () => {
  it("keeps the birds flying while their number and parameters change", () => {
    const simulation = busy(FLIGHTS.cruise);
    const before = simulation.birds();
    simulation.apply({ type: "retune", scenario: scenarioOf({ model: "cruise", birds: 90 }) });
    expect(simulation.birds()).toEqual(before.slice(0, 90));
    simulation.apply({
      type: "retune",
      scenario: scenarioOf({ model: "cruise", birds: 400, params: { speed: 2 } }),
    });
    expect(simulation.birds().slice(0, 90)).toEqual(before.slice(0, 90));
    expect(simulation.stage.birds).toBe(400);
    for (const { velocity } of fly(simulation, 1).birds()) expect(Math.hypot(...velocity)).toBeCloseTo(2, 4);
    expect(simulation.frame().avatars.count).toBe(12);
  });

  it("refuses another model, and changes nothing", () => {
    const simulation = start({ model: "cruise" });
    const before = simulation.checkpoint();
    expect(() => simulation.apply({ type: "retune", scenario: scenarioOf({ model: "classic" }) })).toThrow(
      "expected cruise in 800 x 600, got classic in 800 x 600",
    );
    expect(simulation.checkpoint()).toEqual(before);
  });
});

describe("a damaged checkpoint", () => {
  const whole = start({ model: "classic", birds: 3 }).checkpoint();

  it("is refused wherever it is cut or changed", () => {
    for (let at = 0; at < whole.length; at++) {
      expect(() => restoreSimulation(whole.subarray(0, at))).toThrow(/checkpoint/);
      expect(() => restoreSimulation(whole.with(at, whole[at] ^ 16))).toThrow(/checkpoint/);
    }
  });

  it("from a later release says so", () => {
    expect(() => restoreSimulation(whole.with(4, 9))).toThrow(
      "has version 9, but this release reads version 1",
    );
  });
});

it("needs little memory for a vast world with tiny vision", () => {
  const before = process.memoryUsage().rss;
  const world = { width: 1e6, height: 1e6, depth: 1e6 };
  const simulation = fly(start({ model: "classic", world, birds: 1000, params: { vision: 20 } }), 3);
  expect(allFinite(simulation)).toBe(true);
  expect(process.memoryUsage().rss - before).toBeLessThan(50e6);
});
