import { expect, it } from "vitest";
import { designExperiment } from "../../../server/room/features/experiment/design.ts";
import { MODEL_SPECS, modelNamed } from "../../../server/sim/models/registry.ts";
import { parseScenario } from "../../../shared/scenario/parse.ts";
import { PRESETS } from "../../../shared/scenario/presets.ts";
import { experimentFields, valueInForce } from "../../../shared/sweep/experiment-fields.ts";

const design = (given, field) => designExperiment(parseScenario(given, MODEL_SPECS), field);

it.each(Object.keys(PRESETS))("can vary every field that the console offers in %s", (name) => {
  const scenario = parseScenario(PRESETS[name].scenario, MODEL_SPECS);
  for (const field of experimentFields(scenario, modelNamed(scenario.model).spec)) {
    const { values } = designExperiment(scenario, field).design;
    const now = valueInForce(scenario, field) ?? values[0];
    expect(values.length, field).toBeGreaterThanOrEqual(3);
    expect(values.length, field).toBeLessThanOrEqual(9);
    expect(values[0] <= now && now <= values.at(-1), `${field}: ${now} within ${values}`).toBe(true);
  }
});

it("flies every value once before any twice", () => {
  const { runs } = design({ model: "classic" }, "predators");
  expect(runs.slice(0, 6).map(({ scenario }) => `${scenario.predators} ${scenario.seed}`)).toEqual([
    "0 1",
    "2 1",
    "4 1",
    "6 1",
    "8 1",
    "0 2",
  ]);
});

it("shrinks a huge flock at the same density, and says so", () => {
  const { design: huge, runs } = design(PRESETS.multitude.scenario, "weights.cohesion");
  expect(huge.mostBirds).toBe(2500);
  expect(runs[0].scenario).toMatchObject({ birds: 2500, world: { width: 2400, height: 1350 } });
  expect(design(PRESETS.meadow.scenario, "birds").design.mostBirds).toBeUndefined();
});

it.each([
  [{ model: "classic", birds: 0 }, "2 birds or more"],
  [{ model: "v-formation", birds: 15, params: { evaluations: 50_000 } }, "a simpler scene"],
])("refuses %j", (given, why) => {
  expect(() => design(given, "weights.alignment")).toThrow(why);
});
