import { expect, it } from "vitest";
import { MODEL_SPECS } from "../../../../server/sim/models/registry.ts";
import { withEvaluator } from "../../../../server/sim/tuner/evaluator.ts";
import { atRandom, evolve, flightsToEvolve, seedsAfter } from "../../../../server/sim/tuner/evolve.ts";
import { trialOf } from "../../../../server/sim/tuner/trial.ts";
import { parseScenario } from "../../../../shared/scenario/parse.ts";
import { DEFAULT_WEIGHTS } from "../../../../shared/scenario/weights.ts";

const trial = trialOf(parseScenario({ model: "classic", birds: 16 }, MODEL_SPECS), "together");
const missOf = ({ separation, alignment, cohesion }) =>
  Math.hypot(separation - 2.4, alignment, cohesion - 1.7);

it("climbs a known hill further than random search, on as many flights and no unseen seed", async () => {
  const misses = [0, 0];
  for (let seed = 1; seed <= 10; seed++) {
    for (const [index, breed] of [undefined, atRandom].entries()) {
      const flown = [];
      const hill = async (candidates, seeds) => {
        flown.push(...candidates.flatMap(() => seeds));
        return candidates.map((weights) => ({ weights, score: -missOf(weights) }));
      };
      misses[index] += missOf(await evolve(hill, { seed, generations: 12, breed })) / 10;
      expect(flown).toHaveLength(flightsToEvolve(12));
      expect(seedsAfter(seed).unseen.filter((unseen) => flown.includes(unseen))).toEqual([]);
    }
  }
  expect(misses[0]).toBeLessThan(misses[1] / 3);
});

it("gives the same result on one thread as on three", async () => {
  const run = async (threads) => {
    const curve = [];
    const onGeneration = (generation) => curve.push(generation);
    const weights = await withEvaluator(trial, { threads }, (evaluate) =>
      evolve(evaluate, { seed: 5, generations: 2, onGeneration }),
    );
    return { curve, weights };
  };
  expect(await run(3)).toEqual(await run(1));
});

it("passes on the failure of a thread", async () => {
  const broken = { ...trial, scenario: { ...trial.scenario, model: "dodo" } };
  await expect(
    withEvaluator(broken, { threads: 2 }, (evaluate) => evaluate([DEFAULT_WEIGHTS], [1, 2, 3])),
  ).rejects.toThrow();
});
