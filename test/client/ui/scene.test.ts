import { describe, expect, it } from "vitest";
import { edited, freshScenario, paramDefault, spaceName } from "../../../client/ui/scene/edits.ts";
import { birdStops, evenStops, paramStops } from "../../../client/ui/scene/stops.ts";
import { MODEL_SPECS } from "../../../server/sim/models/registry.ts";
import { parseScenario } from "../../../shared/scenario/parse.ts";

describe("the scene editor", () => {
  it.each(MODEL_SPECS)(
    "starts $name in a space that it flies in, with the server's own defaults",
    (model) => {
      for (const space of ["2D", "3D"]) {
        const { world, params } = parseScenario(freshScenario(model, space), MODEL_SPECS);
        const offered = model.spaces.map((each) => spaceName(each.world));
        expect(spaceName(world)).toBe(offered.includes(space) ? space : offered[0]);
        for (const key of Object.keys(params)) expect(paramDefault(model, key, world)).toBe(params[key]);
      }
    },
  );

  it.each(MODEL_SPECS)(
    "gives each number of $name a slider that rises within range past its default",
    (model) => {
      for (const { range, default: usual } of Object.values(model.params)) {
        if (!range || typeof usual !== "number") continue;
        const stops = paramStops(range, usual);
        expect(stops).toEqual([...new Set(stops)].sort((a, b) => a - b));
        expect(stops.length).toBeGreaterThan(1);
        expect(stops[0]).toBe(range.min);
        expect(stops.at(-1)).toBeGreaterThanOrEqual(usual);
        expect(stops.at(-1)).toBeLessThanOrEqual(range.max);
        if (range.integer) expect(stops.every(Number.isInteger)).toBe(true);
      }
    },
  );

  it("rests sliders on round values", () => {
    expect(paramStops({ min: 0, max: 1 }, 0.08).slice(0, 4)).toEqual([0, 0.005, 0.01, 0.015]);
    expect(birdStops(15)).toHaveLength(15);
    expect(birdStops(100_000)).toContain(1_000);
    expect(evenStops({ min: 2, max: 2 })).toEqual([2]);
  });

  it("takes an option that was switched off out of the scenario", () => {
    expect(Object.keys(edited({ model: "classic", species: 2 }, { species: undefined }))).toEqual(["model"]);
  });
});
