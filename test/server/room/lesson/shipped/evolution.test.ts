import { expect, it } from "vitest";
import { playedByMixedCrowd } from "./played.ts";

const figuresAt = playedByMixedCrowd("evolution");

it("has hunted loners inherit more cohesion than taught ones, and fly closer together", () => {
  const [taught, hunted] = [figuresAt(2), figuresAt(3)];
  expect(taught.catches).toBe(0);
  expect(hunted.cohesionMean).toBeGreaterThan(1.5 * taught.cohesionMean);
  expect(hunted.nearestNeighbour).toBeLessThan(taught.nearestNeighbour);
});

it.each([3, 4])("leaves every catch of step %i to the class, which does not wipe the birds out", (step) => {
  const { catches, classCatches, population } = figuresAt(step);
  expect(classCatches).toBeGreaterThan(population);
  expect(classCatches).toBe(catches);
  expect(population).toBeGreaterThan(80);
});

it("changes nothing in birds that do not differ", () => {
  const { cohesionMean, cohesionSpread, alignmentMean } = figuresAt(4);
  expect([cohesionMean, alignmentMean, cohesionSpread]).toEqual(
    [0.05, 0.05, 0].map((value) => expect.closeTo(value)),
  );
});
