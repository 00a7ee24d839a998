import { describe, expect, it } from "vitest";
import { MODEL_SPECS } from "../../../server/sim/models/registry.ts";
import { restoreSimulation } from "../../../server/sim/restore.ts";
import { FrameDecoder } from "../../../shared/codec/decoder.ts";
import { FrameEncoder } from "../../../shared/codec/encoder.ts";
import { BirdTag } from "../../../shared/codec/frame.ts";
import { FrameRelay } from "../../../shared/codec/relay.ts";
import { parseScenario } from "../../../shared/scenario/parse.ts";
import { PRESETS } from "../../../shared/scenario/presets.ts";
import { allFinite, FLIGHTS, fly, mean, scenarioOf, start } from "./flights.ts";

const SMALL = { ...FLIGHTS.classic, birds: 60, life: { lifespan: 600 } };
const sum = (values) => values.reduce((total, value) => total + value, 0);
const populationOf = (simulation) => simulation.metrics().population;

describe("life", () => {
  it.each(["classic", "classic 3D", "cruise"])("outlasts its founders in %s, within its cap", (name) => {
    const simulation = fly(start({ ...FLIGHTS[name], birds: 100, life: { lifespan: 900 } }), 1500);
    expect(populationOf(simulation)).toBeGreaterThan(10);
    expect(simulation.birds()).toHaveLength(populationOf(simulation));
    expect(simulation.stage.birds).toBe(200);
    expect(allFinite(simulation)).toBe(true);
  });

  it("stops at the cap however much food there is", () => {
    const simulation = start({ ...SMALL, life: { food: 3 } });
    let most = 0;
    fly(simulation, 900, () => {
      most = Math.max(most, simulation.birds().length);
    });
    expect(most).toBe(120);
  });

  it("without food, slows down and dies out, and nothing brings it back", () => {
    const scenario = { model: "cruise", birds: 40, predators: 1, life: { food: 0 } };
    const simulation = fly(start(scenario), 400);
    const speeds = simulation.birds().map(({ velocity }) => Math.hypot(...velocity));
    expect(Math.min(...speeds)).toBeLessThan(0.8 * Math.max(...speeds));
    fly(simulation, 900).apply({ type: "retune", scenario: scenarioOf(scenario) });
    simulation.apply({ type: "avatar", slot: 0, role: "leader" });
    expect(populationOf(fly(restoreSimulation(simulation.checkpoint()), 5))).toBe(0);
    expect(Object.values(simulation.metrics()).every(Number.isFinite)).toBe(true);
  });

  it("starves fast birds before slow ones", () => {
    const left = (minSpeed) => {
      const params = { minSpeed, maxSpeed: 20, separation: 0, alignment: 1, cohesion: 0 };
      const life = { food: 0 };
      return populationOf(fly(start({ model: "classic", edges: "wrapped", params, life }), 600));
    };
    expect(left(20)).toBeLessThan(0.7 * left(0));
  });

  it("draws hungry birds to food, which they graze down and which grows back", () => {
    const weights = { separation: 0, alignment: 0, cohesion: 0 };
    const scenario = { model: "cruise", birds: 400, weights, life: { food: 0.2 } };
    const simulation = start(scenario);
    const soilUnderBirds = () => {
      const { columns, soil } = simulation.frame().pasture;
      const cell = ([x, y]) =>
        Math.floor((y / 600) * (soil.length / columns)) * columns + Math.floor((x / 800) * columns);
      return mean(simulation.birds().map(({ position }) => soil[cell(position)]));
    };
    const atFirst = soilUnderBirds();
    fly(simulation, 450);
    expect(soilUnderBirds()).toBeGreaterThan(1.15 * atFirst);
    const grazed = sum(simulation.frame().pasture.food);
    simulation.apply({ type: "retune", scenario: scenarioOf({ ...scenario, birds: 0 }) });
    expect(sum(fly(simulation, 2000).frame().pasture.food)).toBeGreaterThan(1.4 * grazed);
  });

  it("passes weights on unchanged without mutation, and the vote multiplies them", () => {
    const founders = { separation: 1, alignment: 0.5, cohesion: 2 };
    const simulation = fly(start({ ...SMALL, life: { lifespan: 600, mutation: 0, founders } }), 700);
    expect(simulation.metrics()).toMatchObject({ alignmentMean: 0.5, cohesionMean: 2, cohesionSpread: 0 });
    const pull = (input) => start({ model: "cruise", ...input }).inspect(0).pulls.cohesion[0];
    const birds = [0, 30].map((x) => ({ position: [x, 50], velocity: [0, 1] }));
    const both = pull({ birds, weights: { cohesion: 1.5 }, life: { mutation: 0, founders } });
    expect(both / pull({ birds })).toBeCloseTo(3);
  });

  it("breeds only in pairs of one species", () => {
    const life = { food: 3 };
    const world = { width: 100, height: 100 };
    expect(
      populationOf(fly(start({ model: "cruise", world, birds: 4, species: 4, life }), 2500)),
    ).toBeLessThan(5);
    expect(populationOf(fly(start({ model: "cruise", world, birds: 4, life }), 2500))).toBe(8);
  });

  it("loses a bird for good to each catch", () => {
    const simulation = fly(
      start({ model: "cruise", birds: 2, species: 2, predators: 2, life: { food: 3 } }),
      400,
    );
    const { population, catches } = simulation.metrics();
    expect(catches).toBeGreaterThan(0);
    expect(population + catches).toBeLessThanOrEqual(2);
  });

  it("is left in peace by automatic predators once few birds remain", () => {
    // With one bird of each species, none is ever born.
    const scenario = { model: "cruise", birds: 4, species: 4, predators: 1, life: { lifespan: 18_000 } };
    expect(fly(start(scenario), 1500).metrics()).toMatchObject({ population: 2, catches: 2 });
  });

  it("evolves flocking under predators, and not without", { timeout: 60_000 }, () => {
    const [hunted, safe] = [4, 0].map((predators) =>
      fly(start({ ...PRESETS.life.scenario, predators }), 9000).metrics(),
    );
    expect(hunted.alignmentMean).toBeGreaterThan(1.5 * safe.alignmentMean);
    expect(hunted.nearestNeighbour).toBeLessThan(safe.nearestNeighbour);
  });

  it("carries on from a checkpoint exactly, whoever inspects it", () => {
    const obstacles = [{ position: [300, 300], radius: 50 }];
    const original = fly(start({ ...SMALL, obstacles, predators: 1, species: 2 }), 400);
    const restored = restoreSimulation(original.checkpoint());
    fly(restored, 400, () => restored.inspect(3));
    expect(restored.checkpoint()).toEqual(fly(original, 400).checkpoint());
  });

  it("can be switched on and off, and given more birds, while the flock flies", () => {
    const simulation = start({ ...SMALL, life: undefined });
    const retune = (changes) =>
      simulation.apply({ type: "retune", scenario: scenarioOf({ ...SMALL, ...changes }) });
    retune({});
    const before = populationOf(fly(simulation, 400));
    retune({ birds: 70 });
    expect(populationOf(simulation)).toBe(before + 10);
    retune({ life: undefined });
    expect([...fly(simulation, 2).frame().birds.tag]).toEqual(Array(60).fill(BirdTag.FREE));
  });

  it("streams births, deaths and grazing without streaks, to late joiners too", () => {
    const simulation = start({ ...SMALL, predators: 2 });
    const encoder = new FrameEncoder(simulation.stage);
    const relay = new FrameRelay();
    let [last, longest, births] = [relay.decode(encoder.encode(simulation.frame()).bytes), 0, 0];
    for (let frame = 0; frame < 400; frame++) {
      const next = relay.decode(encoder.encode(fly(simulation, 2).frame()).bytes);
      const [a, b] = [last.birds, next.birds];
      for (let id = 0; id < b.count; id++) {
        if (b.tag[id] === BirdTag.ABSENT) continue;
        if (a.jumps[id] !== b.jumps[id]) births++;
        else longest = Math.max(longest, Math.hypot(a.x[id] - b.x[id], a.y[id] - b.y[id]));
      }
      last = next;
    }
    expect(births).toBeGreaterThan(20);
    expect(longest).toBeLessThan(12);
    const { food } = simulation.frame().pasture;
    expect(mean([...food].map((amount, cell) => Math.abs(amount - last.pasture.food[cell])))).toBeLessThan(
      0.3,
    );
    for (const source of [encoder, relay])
      expect(new FrameDecoder().decode(source.keyframe().bytes).pasture).toEqual(last.pasture);
  });

  it("is refused by other models, and where its cap would pass the limit", () => {
    expect(() => scenarioOf({ model: "turning", life: {} })).toThrow("does not have this option");
    expect(() => parseScenario(SMALL, MODEL_SPECS, 100)).toThrow("with life these can grow to 120");
  });
});
