import { describe, expect, it } from "vitest";
import { MODEL_SPECS } from "../../../../server/sim/models/registry.ts";
import { scoreAttempt } from "../../../../server/sim/tuner/missions.ts";
import { survey } from "../../../../server/sim/tuner/survey.ts";
import { trialOf } from "../../../../server/sim/tuner/trial.ts";
import { MISSIONS } from "../../../../shared/protocol/tuning.ts";
import { parseScenario } from "../../../../shared/scenario/parse.ts";
import { PRESETS } from "../../../../shared/scenario/presets.ts";

const trial = (input, mission) => trialOf(parseScenario(input, MODEL_SPECS), mission);
const marks = (flown, [separation, alignment, cohesion], seed = 1) =>
  scoreAttempt(flown, { seed, weights: { separation, alignment, cohesion } });

describe("a trial", () => {
  it.each(["meadow", "aviary"])("flies fewer of %s's birds at the same density", (name) => {
    const density = ({ birds, world }) => birds / world.width / world.height / (world.depth ?? 1);
    const { scenario } = trial(PRESETS[name].scenario, "together");
    expect(scenario.birds).toBe(200);
    expect(density(scenario) / density(PRESETS[name].scenario)).toBeCloseTo(1);
  });

  it("lays out only the parts of a course that the scenario lacks", () => {
    const own = {
      waypoint: { position: [700, 100], strength: 3 },
      obstacles: [{ position: [9, 9], radius: 5 }],
    };
    expect(trial({ model: "classic", ...own }, "waypoint").scenario).toMatchObject(own);
    const { waypoint, obstacles } = trial({ model: "classic" }, "waypoint").scenario;
    expect([waypoint.position, obstacles.length]).toEqual([[400, 300], 6]);
  });

  it.each([
    [{ model: "v-formation" }, "three rules"],
    [{ model: "classic", birds: 3 }, "4 birds or more"],
    [{ model: "classic", life: {} }, "weights of their own"],
    [{ model: "classic", birds: 100_000 }, "crowded"],
    [{ model: "classic", waypoint: { position: [1, 1], strength: 0 } }, "strength 0"],
    [{ model: "classic", waypoint: { position: [-5, 1] } }, "outside the world"],
  ])("is refused for %j", (input, why) => {
    expect(() => trial(input, "waypoint")).toThrow(why);
  });
});

it("finds mates and collisions across a wrapped edge", () => {
  const stage = { world: { width: 100, height: 100 }, edges: "wrapped", vision: 10 };
  const birds = [1, 99, 50].map((x, id) => ({ position: [x, 5], velocity: [id === 0 ? 2 : -2, 0] }));
  const headOn = { mates: 1, colliding: true, headway: 0 };
  expect(survey(birds, stage, 3)).toEqual([headOn, headOn, { mates: 0, colliding: false, headway: 2 }]);
});

describe.each(MISSIONS)("the mission %s", (mission) => {
  const spaces = MODEL_SPECS.filter(({ name }) => name !== "v-formation").flatMap(({ name, spaces }) =>
    spaces.map(({ world }) => ({ model: name, world, birds: 80 })),
  );

  it.each(spaces)("gives $model in $world marks that repeat", (input) => {
    const flown = trial(input, mission);
    const first = marks(flown, [1, 1, 1]);
    expect(first.score).toBeGreaterThan(0);
    expect(first.score).toBeLessThanOrEqual(100);
    expect(marks(flown, [1, 1, 1])).toEqual(first);
  });

  // A small flock's marks vary more, so it flies more seeds.
  it.each([
    ["meadow", 1],
    ["classic", 10],
  ])("is won in %s by neither a heap, a gas nor birds without rules", (name, length) => {
    const flown = trial(PRESETS[name].scenario, mission);
    const total = (weights) =>
      Array.from({ length }, (_, seed) => marks(flown, weights, seed + 1).score).reduce(
        (sum, score) => sum + score,
      );
    const flocking = Math.max(total([3, 3, 1]), total([1.5, 3, 0.5]));
    for (const weights of [
      [0, 3, 3],
      [3, 0, 0],
      [0, 0, 0],
    ])
      expect(total(weights), String(weights)).toBeLessThan(flocking);
  });
});
