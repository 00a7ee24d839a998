import { expect, it } from "vitest";
import { metricScale, roundTicks, summarise } from "../../../shared/sweep/chart.ts";

it.each([
  [
    [0, 3, 6],
    [0, 0.5, 1, 1.5, 2, 2.5, 3],
  ],
  [
    [0, 0.3, 3],
    [0, 0.1, 0.2, 0.3],
  ],
  [
    [-12, 31, 3],
    [-20, 0, 20, 40],
  ],
  [
    [0, 2, 6, true],
    [0, 1, 2],
  ],
  [
    [0, 0, 1],
    [0, 1],
  ],
  [
    [60, 60, 6],
    [60, 70],
  ],
])("covers %j with round ticks", (given, ticks) => {
  expect(roundTicks(...given)).toEqual(ticks);
});

it("summarises the values that have runs, from left to right, on an axis from 0", () => {
  const summaries = summarise([
    { value: 2, results: [0.25, 0.5, 0] },
    { value: 3, results: [] },
    { value: 1, results: [0.125] },
  ]);
  expect(summaries).toMatchObject([
    { value: 1, mean: 0.125 },
    { value: 2, mean: 0.25, least: 0, most: 0.5 },
  ]);
  expect(metricScale("polarization", summaries).share(0.5)).toBe(0.5);
  expect(metricScale("nearestNeighbour", summaries).share(0.5)).toBe(1);
});
