import { expect, it } from "vitest";
import { playedByMixedCrowd } from "./played.ts";

const figuresAt = playedByMixedCrowd("three-rules");

it("lines the birds up with alignment, and with neither other rule", () => {
  expect(figuresAt(3).polarization).toBeGreaterThan(0.8);
  for (const step of [2, 4, 8]) expect(figuresAt(step).polarization).toBeLessThan(0.2);
});

it("draws the birds into several tight knots with cohesion", () => {
  expect(figuresAt(4).nearestNeighbour).toBeLessThan(figuresAt(2).nearestNeighbour / 3);
  expect(figuresAt(4).flocks).toBeGreaterThan(1);
});

it("leaves birds without alignment in groups, and not scattered or heaped", () => {
  const { flocks, nearestNeighbour } = figuresAt(8);
  expect(flocks).toBeGreaterThan(3);
  expect(nearestNeighbour).toBeLessThan(0.8 * figuresAt(2).nearestNeighbour);
  expect(nearestNeighbour).toBeGreaterThan(2 * figuresAt(4).nearestNeighbour);
});
