import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isFormation, trial } from "../../../../loadtest/bench/v-formation-trial.ts";
import { MODEL_SPECS } from "../../../../server/sim/models/registry.ts";
import { restoreSimulation } from "../../../../server/sim/restore.ts";
import { Simulation } from "../../../../server/sim/simulation.ts";
import { upwashAt } from "../../../../shared/analysis/upwash.ts";
import { parseScenario } from "../../../../shared/scenario/parse.ts";

const M = (12 + Math.PI) / 8;
const scenario = (more) =>
  parseScenario(
    { model: "v-formation", ...more, params: { evaluations: 1000, ...more.params } },
    MODEL_SPECS,
  );
const flock = (more = {}, paced = false) => new Simulation(scenario(more), { paced });
const listed = (rows) => rows.map(([x, y, vx, vy]) => ({ position: [x, y], velocity: [vx, vy] }));
const V = listed([0, -1, 1, -2, 2].map((rank) => [-Math.abs(rank), rank * M, 4, 0]));
const inRoom = (more = {}) => flock({ birds: V, ...more }, true);

function places(simulation) {
  const { count, x, y } = simulation.frame().birds;
  return Array.from({ length: count }, (_, bird) => ({ x: x[bird], y: y[bird] }));
}
const nearestTo = (simulation, { x, y }) =>
  Math.min(...places(simulation).map((bird) => Math.hypot(bird.x - x, bird.y - y)));
const formed = (simulation) => isFormation(simulation.birds()) && simulation.metrics().j < 0.1;

function fly(simulation, ticks, each = () => {}) {
  for (let tick = 0; tick < ticks; tick++) {
    simulation.step();
    each();
  }
  return simulation;
}

describe("the three metrics", () => {
  it.each([
    [
      "A",
      [
        [0, 0, 0, 1],
        [-M, -1, 0, 1],
        [M, -1, 0, 1],
      ],
      [0, 0, 1, 0],
    ],
    [
      "B",
      [
        [0, 0, 0, 1],
        [0, -1, 0, 1],
      ],
      [0, 1, 2.489542, 3.218734],
    ],
    [
      "C",
      [
        [0, 0, 1, 0],
        [1, 1.5, 1, 0.5],
      ],
      [0.055728, 0.057249, 1.39171, 0.15982],
    ],
    [
      "D",
      [
        [0, 0, 0, 1],
        [-1.5, 2, 0, 2],
        [0.85, 1.5, 0, 1],
        [1.6, 3, 0, 1],
      ],
      [0.333333, 1.518945, 3.707794, 9.750451],
    ],
  ])("match worked configuration %s", (_, rows, expected) => {
    const { vm, cv, ub, j } = flock({ birds: listed(rows) }).metrics();
    expect([vm, cv, ub, j]).toEqual(expected.map((value) => expect.closeTo(value, 5)));
  });

  it("find as much view hidden as casting rays does", () => {
    const within = (size) => fc.integer({ min: -1000, max: 1000 }).map((n) => (n * size) / 1000);
    const rows = fc.array(fc.tuple(within(5), within(5), within(Math.PI)), { maxLength: 8 });
    const rays = Array.from({ length: 2000 }, (_, ray) =>
      Math.tan((((ray + 0.5) / 2000 - 0.5) * Math.PI) / 3),
    );
    fc.assert(
      fc.property(rows, (birds) => {
        let hidden = 0;
        for (const [x, y, heading] of birds) {
          const [ux, uy] = [Math.cos(heading), Math.sin(heading)];
          const others = birds.map(([ox, oy]) => [
            (ox - x) * ux + (oy - y) * uy,
            (ox - x) * uy - (oy - y) * ux,
          ]);
          hidden +=
            rays.filter((slope) => others.some(([f, s]) => f > 1e-9 && Math.abs(f * slope - s) < 1)).length /
            rays.length;
        }
        const starts = listed(birds.map(([x, y, heading]) => [x, y, Math.cos(heading), Math.sin(heading)]));
        expect(flock({ birds: starts }).metrics().cv).toBeCloseTo(hidden, 2);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it("have lift behind each wingtip, downwash behind the body and still air ahead", () => {
    expect([upwashAt(M, 1), upwashAt(-M, 1), upwashAt(M, -1)]).toEqual([1, 1, 0]);
    expect(upwashAt(0, 1)).toBeCloseTo(-Math.exp(-1 / 1.4));
  });
});

describe("the controller", () => {
  it.each(["all", 3])("forms a V from a huddle with neighbours %s", (neighbours) => {
    const outcomes = [1, 2, 3, 4, 5].map((seed) => trial(flock({ seed, params: { neighbours } })));
    expect(outcomes.filter(({ success }) => success).length).toBeGreaterThanOrEqual(4);
  });

  it("is not credited with a column, a row or a zigzag", () => {
    const shape = (points) => isFormation(listed(points.map(([x, y]) => [x, y, 1, 0])));
    expect([
      shape([
        [0, 0],
        [-2, 0],
      ]),
      shape([
        [0, 0],
        [0, M],
      ]),
      shape([
        [0, 0],
        [-1, M],
        [0, 2 * M],
      ]),
    ]).toEqual([false, false, false]);
    expect(isFormation(V)).toBe(true);
  });

  it.each(["guided", "swarm"])("lowers J within the published limits of flight as %s", (optimizer) => {
    const simulation = flock({ params: { optimizer } });
    const { j } = simulation.metrics();
    let before = simulation.birds();
    fly(simulation, 30, () => {
      const after = simulation.birds();
      for (const [
        bird,
        {
          position,
          velocity: [vx, vy],
        },
      ] of after.entries()) {
        const {
          position: [x, y],
          velocity: old,
        } = before[bird];
        expect(position).toEqual([expect.closeTo(x + vx, 9), expect.closeTo(y + vy, 9)]);
        expect(Math.hypot(vx, vy)).toBeLessThan(5 + 1e-9);
        expect(Math.hypot(vx - old[0], vy - old[1])).toBeLessThan(0.4 * Math.hypot(...old) + 1e-9);
      }
      before = after;
    });
    expect(simulation.metrics().j).toBeLessThan(j / 2);
  });

  it.each([
    [
      "separation",
      "cv",
      [
        [0, 0, 4, 0],
        [-1, M, 4, 0],
        [-2, 0, 4, 0],
      ],
      0.5,
    ],
    [
      "cohesion",
      "ub",
      [
        [0, 0, 4, 0],
        [0, 9, 4, 0],
      ],
      1.5,
    ],
    [
      "alignment",
      "vm",
      [
        [0, 0, 4, 0],
        [0, 9, 0, 4],
      ],
      0.2,
    ],
  ])("ignores what %s stands for at weight zero", (rule, metric, rows, threshold) => {
    const flown = (weight) => {
      const weights = { ...(rule === "alignment" && { cohesion: 0 }), [rule]: weight };
      return fly(flock({ birds: listed(rows), weights }), 20).metrics()[metric];
    };
    expect(flown(0)).toBeGreaterThan(threshold);
    expect(flown(1)).toBeLessThan(threshold);
  });

  it.each([
    [0],
    [1],
    [15],
    [listed(Array(3).fill([0, 0, 0, 0]))],
    [
      listed([
        [1e6, 0, 1e4, 0],
        [-1e6, 0, -1e4, 1e-300],
      ]),
    ],
  ])("stays finite and keeps birds apart, degenerate case %#", (birds) => {
    for (const params of [{}, { neighbours: 2 }, { optimizer: "swarm" }]) {
      const simulation = fly(flock({ birds, params: { ...params, evaluations: 200 } }), 30);
      const metrics = simulation.metrics();
      expect(
        JSON.stringify([simulation.birds(), metrics, places(simulation), simulation.inspect(0) ?? 0]),
      ).not.toContain("null");
      if (!params.optimizer && simulation.birds().length > 1)
        expect(metrics.nearestNeighbour).toBeGreaterThan(1);
    }
  });
});

describe("in a room", () => {
  it("glides inside a window that travels with it, as precisely far from home as near", () => {
    const simulation = fly(
      inRoom({
        birds: V.map(({ position: [x, y], velocity }) => ({ position: [x + 999_000, y], velocity })),
      }),
      1,
    );
    let before = places(simulation);
    fly(simulation, 100, () => {
      const { travel } = simulation.frame();
      const after = places(simulation);
      for (const [bird, { position }] of simulation.birds().entries()) {
        expect(travel.x + after[bird].x).toBeCloseTo(position[0], 4);
        expect(Math.hypot(after[bird].x - before[bird].x, after[bird].y - before[bird].y)).toBeLessThan(0.05);
      }
      before = after;
    });
    expect(simulation.birds()[0].position[0]).toBeCloseTo(999_000 + (101 * 4) / 8, 0);
    expect(nearestTo(simulation, { x: 18, y: 12 })).toBeLessThan(2);
  });

  it("stays in view when nothing holds it together", () => {
    const simulation = fly(flock({ weights: { separation: 0, alignment: 0, cohesion: 0 } }, true), 800);
    expect(places(simulation).filter(({ x, y }) => x < 0 || x > 36 || y < 0 || y > 24)).toEqual([]);
  });

  it("leaves an obstacle dropped on it, keeps out, and forms again", () => {
    const simulation = inRoom();
    const disc = { ...places(simulation)[1], radius: 3 };
    simulation.apply({ type: "obstacle", id: "rock", ...disc });
    fly(simulation, 40);
    fly(simulation, 400, () => expect(nearestTo(simulation, disc)).toBeGreaterThan(disc.radius - 1e-4));
    expect(formed(simulation)).toBe(true);
  });

  it("falls in behind a leader and goes where it goes", () => {
    const simulation = inRoom();
    simulation.apply({ type: "avatar", slot: 2, role: "leader", at: { x: 24, y: 12 } });
    simulation.apply({ type: "steer", slot: 2, x: 30, y: 15 });
    fly(simulation, 400);
    expect(simulation.followers().get(2)).toBe(5);
    expect(nearestTo(simulation, { x: 30, y: 15 })).toBeCloseTo(Math.hypot(M, 1), 0);
    expect(Math.max(...places(simulation).map(({ x }) => x))).toBeLessThan(30);
  });

  it("flees a predator, which can still catch a bird that then rejoins", () => {
    const simulation = inRoom();
    const lair = { x: 22, y: 12 };
    simulation.apply({ type: "avatar", slot: 0, role: "predator", at: lair });
    expect(simulation.inspect(0).pulls.other[0]).toBeLessThan(0);
    expect(nearestTo(fly(simulation, 80), lair)).toBeGreaterThan(4);
    for (let tick = 0; tick < 600; tick++) {
      simulation.apply({ type: "steer", slot: 0, ...places(simulation)[0] });
      simulation.step();
    }
    const catches = simulation.takeHappenings().length;
    expect(catches).toBeGreaterThan(0);
    expect(simulation.frame().birds.jumps.reduce((sum, jumps) => sum + jumps)).toBe(catches);
    simulation.apply({ type: "avatar:remove", slot: 0 });
    expect(formed(fly(simulation, 480))).toBe(true);
  });

  it("takes birds in and lets them go in flight", () => {
    const simulation = fly(inRoom(), 3);
    simulation.apply({ type: "retune", scenario: scenario({ birds: 3 }) });
    expect(fly(simulation, 3).birds()).toHaveLength(3);
    simulation.apply({ type: "retune", scenario: scenario({ birds: 5 }) });
    expect(fly(simulation, 480).birds()).toHaveLength(5);
    expect(formed(simulation)).toBe(true);
  });

  it.each(["all", 3])(
    "carries on identically from a checkpoint, watched or not, with neighbours %s",
    (neighbours) => {
      const simulation = flock(
        { birds: 7, params: { neighbours }, obstacles: [{ position: [22, 14], radius: 1 }] },
        true,
      );
      simulation.apply({ type: "avatar", slot: 0, role: "leader" });
      simulation.apply({ type: "avatar", slot: 1, role: "predator" });
      const restored = restoreSimulation(fly(simulation, 77).checkpoint());
      fly(simulation, 100, () => simulation.inspect(1));
      expect(fly(restored, 100).checkpoint()).toEqual(simulation.checkpoint());
    },
  );

  it("shows a bird's group, and the pull of the upwash that it has yet to reach", () => {
    const simulation = inRoom({
      birds: listed([
        [0, 0, 4, 0],
        [-1, 5, 4, 0],
        [-30, 0, 4, 0],
      ]),
      params: { neighbours: 2 },
    });
    const { neighbours, pulls } = simulation.inspect(1);
    expect(neighbours).toEqual([0]);
    expect(pulls.cohesion[1]).toBeLessThan(-0.1);
    expect(simulation.inspect(3)).toBeUndefined();
  });
});
