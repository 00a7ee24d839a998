import { expect, it } from "vitest";
import { playedByMixedCrowd } from "./played.ts";

const figuresAt = playedByMixedCrowd("safety-in-numbers");

it("has a flock lose fewer birds than as many loners", () => {
  const [loners, flock] = [figuresAt(2), figuresAt(3)];
  expect(flock.nearestNeighbour).toBeLessThan(loners.nearestNeighbour);
  expect(flock.catches).toBeLessThan(loners.catches / 1.5);
});

it("lowers each bird's risk as the flock grows, by far more than it lowers the catches", () => {
  const [small, middling, big] = [figuresAt(4), figuresAt(3), figuresAt(5)];
  expect(middling.risk).toBeLessThan(small.risk / 2);
  expect(big.risk).toBeLessThan(middling.risk / 2);
  expect(big.risk).toBeLessThan(small.risk / 3);
  expect(big.catches).toBeGreaterThan(small.catches / 2);
});

it("has the hawks take somebody else more often in the big flock", () => {
  const [small, big] = [figuresAt(4), figuresAt(5)];
  expect(big.classLosses).toBeLessThan(small.classLosses / 2);
  expect(big.classLosses / big.catches).toBeLessThan(small.classLosses / small.catches);
});
