import { expect, it } from "vitest";
import { playedByMixedCrowd } from "./played.ts";

const figuresAt = playedByMixedCrowd("geese");

it.each([1, 2, 5, 7])("ends step %i in formation, with one goose that has no lift", (step) => {
  expect(figuresAt(step).ub).toBeCloseTo(1, 1);
  expect(figuresAt(step).j).toBeLessThan(0.1);
});

it("has geese fly one way with a clear view but in no V, if they do not want lift", () => {
  const { ub, cv, polarization } = figuresAt(3);
  expect(ub).toBeGreaterThan(3);
  expect(cv).toBeLessThan(0.3);
  expect(polarization).toBeGreaterThan(0.9);
});

it("gives more lift to hunted geese that want it than to geese in peace that do not", () => {
  expect(figuresAt(6).ub).toBeLessThan(figuresAt(3).ub - 1);
});
