import { expect, it } from "vitest";
import { DEFAULT_PRESET, PRESETS } from "../../../shared/scenario/presets.ts";
import { allFinite, fly, mean, start } from "./flights.ts";

it.each(Object.entries(PRESETS))("flies the preset %s", (_, { scenario }) => {
  expect(allFinite(fly(start(scenario), 5))).toBe(true);
});

it("keeps the default preset in several roomy flocks for five minutes", () => {
  const simulation = start(PRESETS[DEFAULT_PRESET].scenario);
  const readings = Array.from({ length: 30 }, () => fly(simulation, 300).metrics()).slice(15);
  expect(mean(readings.map(({ flocks }) => flocks))).toBeGreaterThan(4);
  expect(mean(readings.map(({ nearestNeighbour }) => nearestNeighbour))).toBeGreaterThan(
    simulation.stage.birdSize,
  );
});
