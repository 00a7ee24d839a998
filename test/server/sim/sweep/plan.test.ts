import { expect, it } from "vitest";
import { MODEL_SPECS } from "../../../../server/sim/models/registry.ts";
import { numericFields } from "../../../../server/sim/sweep/fields.ts";
import { planRuns } from "../../../../server/sim/sweep/plan.ts";
import { rowOf } from "../../../../server/sim/sweep/runs.ts";
import { parseScenario } from "../../../../shared/scenario/parse.ts";

const scenarioOf = (given) => parseScenario({ model: "classic", ...given }, MODEL_SPECS);
const plan = (vary, { repeats = 1, steps = 10, ...given } = {}) =>
  planRuns({
    scenario: scenarioOf(given),
    axes: vary.map(([field, ...values]) => ({ field, values })),
    repeats,
    steps,
  });

it.each(MODEL_SPECS)("offers every numeric parameter of $name, and no word", ({ name, params }) => {
  const fields = numericFields(scenarioOf({ model: name }));
  const numeric = Object.keys(params).filter((key) => params[key].range);
  expect(fields.filter((field) => field.startsWith("params."))).toEqual(
    numeric.map((key) => `params.${key}`),
  );
  expect(fields).toEqual(expect.arrayContaining(["seed", "birds", "world.width", "weights.cohesion"]));
  expect(fields).not.toContain("version");
});

it("changes the named fields, in lists too, and nothing else", () => {
  const given = { obstacles: [{ position: [50, 60], radius: 9 }] };
  const runs = plan(
    [
      ["obstacles.0.position.1", 70, 80],
      ["visionCone", 90],
      ["life.founders.cohesion", 2],
    ],
    given,
  );
  expect(runs.map(({ scenario }) => scenario)).toEqual(
    [70, 80].map((y) =>
      scenarioOf({
        obstacles: [{ position: [50, y], radius: 9 }],
        visionCone: 90,
        life: { founders: { cohesion: 2 } },
      }),
    ),
  );
});

it("counts the seeds of repeats up from the scenario's, past the largest", () => {
  const runs = plan([], { seed: 2 ** 32 - 2, repeats: 4 });
  expect(runs.map(({ scenario }) => scenario.seed)).toEqual([2 ** 32 - 2, 2 ** 32 - 1, 0, 1]);
});

it("flies each seed of a list once, and gives it one column", () => {
  expect(plan([["seed", 10, 11]]).map(({ scenario }) => scenario.seed)).toEqual([10, 11]);
  expect(rowOf(["seed"], { values: [11], seed: 11, metrics: { flocks: 1 } })).toEqual({
    seed: 11,
    flocks: 1,
  });
});

it.each([
  [[["vision", 1]], {}, 'Did you mean "params.vision"'],
  [[["alignment", 1]], {}, 'Did you mean "weights.alignment"'],
  [[["edges", 1]], {}, 'no numeric field "edges"'],
  [[["obstacles.0.radius", 1]], {}, "no numeric field"],
  [[["__proto__.0", 1]], {}, "no numeric field"],
  [[["predators", 1]], { model: "v-formation" }, "no numeric field"],
  [
    [
      ["birds", 5],
      ["birds", 6],
    ],
    {},
    "varied twice",
  ],
  [
    [["weights.alignment", 1, 4]],
    {},
    "With weights.alignment=4: weights.alignment: Expected a number from 0 to 3",
  ],
  [[["seed", 10, 11]], { repeats: 2 }, "cannot go with a list of seeds"],
  [[["birds", 2.5]], {}, "a whole number"],
  [[["birds", 1e9]], {}, "The limit is"],
  [
    [
      ["params.minSpeed", 1, 3],
      ["params.maxSpeed", 4, 2],
    ],
    {},
    "With params.minSpeed=3 and params.maxSpeed=2",
  ],
  [[["birds", 20_000]], { repeats: 100, steps: 100_000 }, "bird-steps"],
  [[], { model: "v-formation", repeats: 100, steps: 100_000 }, "bird-steps"],
])("refuses %j in %j", (vary, given, why) => {
  expect(() => plan(vary, given)).toThrow(why);
});
