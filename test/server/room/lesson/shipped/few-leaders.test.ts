import { expect, it } from "vitest";
import { playedByMixedCrowd } from "./played.ts";

const figuresAt = playedByMixedCrowd("few-leaders");
const home = (step) => figuresAt(step).atWaypoint;

it("keeps a flock together that nobody has told the way, but does not bring it home", () => {
  expect(figuresAt(2).nearestNeighbour).toBeLessThan(figuresAt(5).nearestNeighbour);
  expect(home(2)).toBeLessThan(0.2);
});

it("brings most of the flock home with ten told, and more than with three", () => {
  expect(home(4)).toBeGreaterThan(0.6);
  expect(home(4)).toBeGreaterThan(home(3));
  expect(home(1)).toBeGreaterThan(0.8);
});

it("leaves most birds out if they do not follow their neighbours", () => {
  expect(home(5)).toBeLessThan(home(4) / 2);
});
