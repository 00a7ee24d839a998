import { expect, it } from "vitest";
import { shippedLesson } from "../../../../../server/room/features/lesson/shipped.ts";
import { playedByMixedCrowd } from "./played.ts";

const figuresAt = playedByMixedCrowd("be-the-flock");

it("leaves each round to the students, who see only their neighbours", () => {
  const rounds = shippedLesson("be-the-flock").steps.filter(({ result }) => result);
  expect(rounds).toHaveLength(5);
  for (const round of rounds) {
    expect(round).toMatchObject({
      scenario: { birds: 0 },
      weights: { separation: 0, alignment: 0, cohesion: 0 },
      birdView: true,
      compare: true,
    });
  }
});

it("gathers the class without lining it up, when it steers for the middle", () => {
  expect(figuresAt(3).nearestNeighbour).toBeLessThan(figuresAt(2).nearestNeighbour);
  expect(figuresAt(3).polarization).toBeLessThan(figuresAt(4).polarization);
});

it.each([4, 6])("beats chance by copying at step %i, and is beaten by the model", (step) => {
  const { polarization, modelPolarization } = figuresAt(step);
  expect(polarization).toBeGreaterThan(1.5 * figuresAt(2).polarization);
  expect(modelPolarization).toBeGreaterThan(0.9);
  expect(polarization).toBeLessThan(modelPolarization);
});

it("has fog lower the order of both the class and the model", () => {
  for (const measure of ["polarization", "modelPolarization"]) {
    expect(figuresAt(5)[measure]).toBeLessThan(figuresAt(4)[measure]);
  }
});

it("does better than the class did, once the students let the rule fly their birds", () => {
  expect(figuresAt(7).polarization).toBeGreaterThan(figuresAt(6).polarization);
});
