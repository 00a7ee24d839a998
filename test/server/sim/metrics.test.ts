import fc from "fast-check";
import { expect, test } from "vitest";
import { measureFlock } from "../../../server/sim/metrics.ts";
import { scatters } from "../../shared/analysis/scatter.ts";
import { bodiesAt, seeded, stageOf } from "../../shared/codec/flights.ts";

const measureBirds = (birds, stage) => measureFlock({ birds }, { stage, scenario: {}, catches: 0 });

function measure(positions, velocities, stage = stageOf()) {
  const { x: vx, y: vy, z: vz } = bodiesAt(velocities);
  return measureBirds({ ...bodiesAt(positions), vx, vy, vz }, stage);
}

const ring = Array.from({ length: 60 }, (_, id) => [
  Math.cos((id * Math.PI) / 30),
  Math.sin((id * Math.PI) / 30),
]);
const tangents = ring.map(([x, y]) => [-3 * y, 3 * x]);

test("birds that fly one way are polarized and not milling, whatever their speeds", () => {
  const metrics = measure(
    ring.map(([x, y]) => [400 + 90 * x, 300 + 90 * y]),
    ring.map((_, id) => [1 + id, 0]),
  );
  expect(metrics.polarization).toBeCloseTo(1);
  expect(metrics.milling).toBeCloseTo(0);
});

test("a ring mills, also across the corner of a wrapped world", () => {
  const positions = ring.map(([x, y]) => [(800 + 90 * x) % 800, (600 + 90 * y) % 600]);
  const metrics = measure(positions, tangents, stageOf({ edges: "wrapped" }));
  expect(metrics.milling).toBeCloseTo(1);
  expect(metrics.polarization).toBeCloseTo(0);
  expect(metrics.flocks).toBe(1);
});

test("a ring mills about any axis in 3D", () => {
  const stage = stageOf({ world: { width: 800, height: 600, depth: 400 } });
  const positions = ring.map(([y, z]) => [50, 200 + 90 * y, 200 + 90 * z]);
  expect(
    measure(
      positions,
      tangents.map((v) => [0, ...v]),
      stage,
    ).milling,
  ).toBeCloseTo(1);
});

test("a pair is a flock and a lone bird is not", () => {
  expect(
    measure(
      [
        [0, 0],
        [59, 0],
        [300, 0],
      ],
      tangents,
    ).flocks,
  ).toBe(1);
});

test("the mean distance to the nearest bird is what brute force finds", () => {
  const holds = fc.property(scatters, ({ stage, birds, present, distance }) => {
    const still = new Float32Array(birds.count);
    const nearest = present.map((id) =>
      Math.min(...present.filter((o) => o !== id).map((o) => distance(id, o))),
    );
    const mean = present.length < 2 ? 0 : nearest.reduce((a, b) => a + b) / present.length;
    expect(measureBirds({ ...birds, vx: still, vy: still, vz: still }, stage).nearestNeighbour).toBeCloseTo(
      mean,
      5,
    );
  });
  fc.assert(holds, { seed: 5, numRuns: 200 });
});

test("a sample of a big even scatter gives the spacing that theory predicts", () => {
  const random = seeded(2);
  const positions = Array.from({ length: 48_000 }, () => [800 * random(), 600 * random()]);
  const { nearestNeighbour } = measure(positions, positions, stageOf({ edges: "wrapped", vision: 10 }));
  expect(nearestNeighbour / (0.5 * Math.sqrt(10))).toBeCloseTo(1, 1);
});

test("nobody, one bird, and still birds on one spot all give finite numbers", () => {
  const none = { polarization: 0, milling: 0, nearestNeighbour: 0, flocks: 0 };
  expect(measure([], [])).toEqual(none);
  expect(measure([[1, 1]], [[2, 0]])).toEqual({ ...none, polarization: 1 });
  expect(measure(Array(5000).fill([9, 9]), Array(5000).fill([0, 0]))).toEqual({ ...none, flocks: 1 });
  expect(
    Object.values(
      measure(
        [
          [1, 1],
          [NaN, 1],
          [5, 5],
        ],
        [
          [NaN, 0],
          [1, 0],
          [Infinity, 0],
        ],
      ),
    ).every(Number.isFinite),
  ).toBe(true);
});
