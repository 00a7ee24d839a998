import { expect, it } from "vitest";
import { playedByMixedCrowd } from "./played.ts";

const figuresAt = playedByMixedCrowd("no-leader");

it("comes to order twice, in different directions", () => {
  const [first, second] = [figuresAt(2), figuresAt(3)];
  expect(Math.min(first.polarization, second.polarization)).toBeGreaterThan(0.8);
  expect(Math.cos(((first.heading - second.heading) * Math.PI) / 180)).toBeLessThan(0.7);
});

it("is scattered by the hunt, and mends after it", () => {
  expect(figuresAt(4).catches).toBeGreaterThan(100);
  expect(figuresAt(4).polarization).toBeLessThan(0.5);
  expect(figuresAt(5).polarization).toBeGreaterThan(0.8);
});

it("loses its order to a vote, and gets it back when alignment is voted up", () => {
  expect(figuresAt(6).polarization).toBeLessThan(0.2);
  expect(figuresAt(7).polarization).toBeGreaterThan(0.8);
});
