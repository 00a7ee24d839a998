import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { quantile } from "../../../../loadtest/bench/measure.ts";
import { undisturbedFlight } from "../../../../loadtest/starlings/field-table.ts";
import { EXTREME_VOTES, isFormed, recoveryFrom } from "../../../../loadtest/starlings/recovery.ts";
import { correlationShare, principalAxes } from "../../../../loadtest/starlings/shape.ts";
import { attack } from "../../../../loadtest/starlings/wave.ts";
import { writeCheckpoint } from "../../../../server/sim/checkpoint.ts";
import { Random } from "../../../../server/sim/random.ts";
import { readCheckpoint } from "../../../../server/sim/read-checkpoint.ts";
import { restoreSimulation } from "../../../../server/sim/restore.ts";
import { Simulation } from "../../../../server/sim/simulation.ts";
import { scoreAttempt } from "../../../../server/sim/tuner/missions.ts";
import { trialOf } from "../../../../server/sim/tuner/trial.ts";
import { findFlocks } from "../../../../shared/analysis/flocks.ts";
import { rollAt } from "../../../../shared/codec/rolls.ts";
import { fly, mean, scenarioOf, start, teamsOf } from "../flights.ts";
import { birdsIn, step } from "./wings-scalar.ts";

const teams = teamsOf([2, 3]);
const stateOf = (simulation) => birdsIn(readCheckpoint(simulation.checkpoint()).flock);
const wings = (more) => start({ model: "wings", ...more });

function changed(simulation, columns) {
  const { state, flock } = readCheckpoint(simulation.checkpoint());
  for (const [name, value] of Object.entries(columns)) flock[name].fill(value);
  return restoreSimulation(writeCheckpoint(state, flock));
}

describe("a lone bird", () => {
  const lone = (position, params = {}) =>
    wings({ birds: [{ position, velocity: [1 / 3, 0, 0] }], params: { whim: 0, ...params } });

  it("flies straight and level at its cruising speed while its wings are level", () => {
    const [{ position, velocity }] = stateOf(fly(lone([110, 120, 35]), 90));
    for (const [axis, value] of [140, 120, 35].entries()) expect(position[axis]).toBeCloseTo(value, 2);
    expect(velocity[0]).toBeCloseTo(10, 3);
  });

  it.each([-1, -0.5, 0.5, 1])("turns and sinks for no other reason than that it has rolled by %d", (roll) => {
    // It decides nothing for five ticks.
    const level = fly(lone([110, 120, 35], { reaction: 6 }), 1);
    const banked = changed(level, { roll, bank: roll });
    const [{ velocity }] = stateOf(fly(banked, 5));
    const seconds = 5 / 30;
    expect(velocity[1] / seconds / (9.81 * Math.sin(roll))).toBeCloseTo(1, 1);
    expect(velocity[2] / seconds / (9.81 * (Math.cos(roll) - 1))).toBeCloseTo(1, 1);
    expect(stateOf(fly(level, 5))[0].velocity[1]).toBe(0);
  });

  it("turns back to the roost only as fast as it has rolled, and loses height and gains speed in the turn", () => {
    const simulation = lone([120, 210, 35], { homing: 6 });
    let [before] = stateOf(simulation);
    fly(simulation, 30, () => {
      const [bird] = stateOf(simulation);
      const [from, to] = [before, bird].map(({ velocity: [vx, vy] }) => Math.atan2(vy, vx));
      const lift = 9.81 * (Math.hypot(...before.velocity) / 10) ** 2;
      expect((to - from) * 30).toBeCloseTo(
        (lift * Math.sin(bird.roll)) / Math.hypot(bird.velocity[0], bird.velocity[1]),
        3,
      );
      before = bird;
    });
    expect(before.roll).toBeLessThan(-0.5);
    expect(before.position[2]).toBeLessThan(34.5);
    expect(Math.hypot(...before.velocity)).toBeGreaterThan(10.2);
    expect(rollAt(simulation.rolls(), 0)).toBeCloseTo(before.roll, 0.7);
  });
});

it.each([1, 2, 3])("flies as the plain scalar version does, on %i threads", (threads) => {
  const weight = fc.constantFrom(0, 0.5, 1, 3);
  const flights = fc.record({
    seed: fc.nat(),
    birds: fc.integer({ min: 1, max: 150 }),
    weights: fc.record({ separation: weight, alignment: weight, cohesion: weight }),
    params: fc.record({ neighbours: fc.constantFrom(1, 7, 12), reaction: fc.integer({ min: 1, max: 3 }) }),
    world: fc.constantFrom({ width: 240, height: 240, depth: 70 }, { width: 60, height: 90, depth: 16 }),
  });
  let dodging = 0;
  const agrees = (flight) => {
    const scenario = scenarioOf({ model: "wings", ...flight });
    const simulation = fly(new Simulation(scenario, { threads: teams[threads] }), 100);
    simulation.apply({ type: "avatar", slot: 0, role: "predator" });
    const [x, y] = simulation.birds()[0].position;
    simulation.apply({ type: "avatar", slot: 0, role: "predator", at: { x: x + 7, y } });
    fly(simulation, 3).apply({ type: "avatar:remove", slot: 0 });
    for (let round = 0; round < 8; round++) {
      const { tick } = fly(simulation, round * round);
      const before = new Map(stateOf(simulation).map((bird) => [bird.id, bird]));
      const after = stateOf(fly(simulation, 1));
      for (const [index, wanted] of step(
        after.map(({ id }) => before.get(id)),
        scenario,
        tick,
      ).entries()) {
        const numbers = ({ position, velocity, roll, bank, climb, thrust, dodge, dodgeAge }) => [
          ...position,
          ...velocity,
          roll,
          bank,
          climb,
          thrust,
          dodge,
          dodgeAge,
        ];
        const errors = numbers(after[index]).map((value, nth) => Math.abs(value - numbers(wanted)[nth]));
        if (!wanted.torn) expect(Math.max(...errors)).toBeLessThan(1e-3);
        dodging += Number(wanted.dodgeAge === 1);
      }
    }
  };
  fc.assert(fc.property(flights, agrees), { seed: 1, numRuns: 15, endOnFailure: true });
  expect(dodging).toBeGreaterThan(10);
});

it("has a real flock's shape", () => {
  const { moments } = undisturbedFlight(1500, 1);
  const median = (name) =>
    quantile(
      moments.map((moment) => moment[name]),
      0.5,
    );
  const bounds = {
    width: [2, 3.6],
    length: [3.6, 7.6],
    level: [0.85, 1],
    polarization: [0.9, 0.995],
    nearest: [0.68, 1.51],
    speed: [6.9, 15.2],
    correlation: [0.25, 0.45],
  };
  for (const [name, [least, most]] of Object.entries(bounds)) {
    expect(median(name), name).toBeGreaterThanOrEqual(least);
    expect(median(name), name).toBeLessThanOrEqual(most);
  }
});

it("is crossed by a wave only if birds copy each other's dodges", () => {
  // Before its first turn, in which birds would swing for another reason.
  const simulation = fly(wings(), 30);
  const deaf = restoreSimulation(simulation.checkpoint());
  deaf.apply({ type: "retune", scenario: scenarioOf({ model: "wings", params: { wave: 0 } }) });
  const { share, speed } = attack(simulation);
  expect(share).toBeGreaterThan(0.5);
  expect(speed).toBeGreaterThan(5);
  expect(speed).toBeLessThan(25);
  expect(attack(deaf).share).toBeLessThan(share / 2);
});

it("flashes apart and splits before a falcon, and joins up again", () => {
  const simulation = fly(wings(), 300);
  const calm = simulation.metrics().nearestNeighbour;
  simulation.apply({ type: "retune", scenario: scenarioOf({ model: "wings", predators: 1 }) });
  const seconds = Array.from({ length: 30 }, () => ({
    spacing: fly(simulation, 30).metrics().nearestNeighbour,
    biggest: Math.max(...findFlocks(simulation.frame().birds, simulation.stage).sizes),
  }));
  expect(Math.max(...seconds.map(({ spacing }) => spacing))).toBeGreaterThan(1.15 * calm);
  expect(Math.min(...seconds.map(({ biggest }) => biggest))).toBeLessThan(0.75 * 1500);
  simulation.apply({ type: "retune", scenario: scenarioOf({ model: "wings" }) });
  const formed = () =>
    isFormed(fly(simulation, 30).frame().birds, simulation.stage, simulation.metrics().polarization);
  expect(Array.from({ length: 60 }).some(formed)).toBe(true);
});

it.each(EXTREME_VOTES.filter((vote) => !Object.values(vote).includes(1)))(
  "stays over the roost under %j, and forms again within a minute",
  (vote) => {
    const { overRoost, notFinite, seconds } = recoveryFrom(
      scenarioOf({ model: "wings", birds: 400 }),
      vote,
      30,
    );
    expect(notFinite).toBe(0);
    expect(overRoost).toBeGreaterThan(0.95);
    expect(seconds).toBeLessThanOrEqual(60);
  },
);

it("keeps above the water, however it is hunted", () => {
  const simulation = wings({ birds: 300, predators: 3, world: { width: 240, height: 240, depth: 20 } });
  let lowest = Infinity;
  fly(simulation, 900, () => {
    lowest = Math.min(lowest, ...simulation.frame().birds.z);
  });
  expect(lowest).toBeGreaterThanOrEqual(0);
  expect(lowest).toBeLessThan(2);
});

it("carries on exactly from a checkpoint, also on threads, when a vote has spread it out", () => {
  const simulation = fly(wings({ birds: 300, weights: { alignment: 0, cohesion: 0 } }), 600);
  expect(simulation.metrics().nearestNeighbour).toBeGreaterThan(3);
  const restored = restoreSimulation(simulation.checkpoint(), teams[2]);
  expect(fly(restored, 30).checkpoint()).toEqual(fly(simulation, 30).checkpoint());
});

it("shows each of the three votes", () => {
  const under = (weights) => {
    const simulation = fly(wings({ birds: 400, weights }), 600);
    const seconds = Array.from({ length: 20 }, () => ({
      ...fly(simulation, 30).metrics(),
      length: principalAxes(simulation.birds())[2].spread,
    }));
    return (name) => mean(seconds.map((second) => second[name]));
  };
  const usual = under({});
  const change = (weights, name) => under(weights)(name) / usual(name);
  expect(change({ separation: 3 }, "nearestNeighbour")).toBeGreaterThan(1.15);
  expect(change({ separation: 0 }, "nearestNeighbour")).toBeLessThan(0.7);
  expect(change({ cohesion: 0 }, "length")).toBeGreaterThan(1.3);
  expect(change({ cohesion: 3 }, "nearestNeighbour")).toBeLessThan(0.9);
  expect(change({ alignment: 0 }, "polarization")).toBeLessThan(0.9);
  expect(under({ alignment: 3 })("polarization")).toBeGreaterThan(usual("polarization"));
});

it.each(["together", "waypoint", "survive"])("lets the tuner tell good weights from bad in %s", (mission) => {
  const trial = trialOf(scenarioOf({ model: "wings" }), mission);
  const score = (separation) =>
    mean(
      [1, 2, 3].map(
        (seed) => scoreAttempt(trial, { seed, weights: { separation, alignment: 1, cohesion: 1 } }).score,
      ),
    );
  expect(score(1)).toBeGreaterThan(score(0) + 10);
});

it("refuses a world that is too large to hold its birds' positions", () => {
  expect(() => wings({ world: { width: 20_000, height: 240, depth: 70 } })).toThrow("at most 10,000 across");
});

it("refuses a checkpoint with a roll that no bird could have", () => {
  expect(() => changed(wings({ birds: 3 }), { roll: 2 })).toThrow('"roll" holds 2');
});

it("is measured by formulas that find a known shape and a known correlation", () => {
  const random = new Random(1);
  const birds = Array.from({ length: 3000 }, () => {
    const [along, across, up] = [30, 4, 1].map((half) => random.between(-half, half));
    return {
      position: [0.6 * along - 0.8 * across, 0.8 * along + 0.6 * across, up],
    };
  });
  const [thin, middle, long] = principalAxes(birds);
  expect(Math.abs(thin.direction[2])).toBeCloseTo(1, 3);
  expect(middle.spread / thin.spread / 4).toBeCloseTo(1, 1);
  expect(long.spread / thin.spread / 30).toBeCloseTo(1, 1);
  // A quarter of the wave's 20 m, in a flock that is so long that its ends hardly count.
  const line = Array.from({ length: 2000 }, (_, i) => ({
    position: [i / 10, 0, 0],
    velocity: [0, 0, Math.sin((i * Math.PI) / 100)],
  }));
  expect(correlationShare(line) * 200).toBeCloseTo(5, 0);
});
