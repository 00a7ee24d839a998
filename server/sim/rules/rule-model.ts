import { clamp } from "../../../shared/maths.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import type { Model, Scale } from "../models/model.ts";
import { checkSavedRuleFlock } from "./check-saved.ts";
import { RuleFlock } from "./rule-flock.ts";
import { numericParams } from "./setup.ts";
import type { RuleTraits } from "./traits.ts";

/** How fast a person's bird may turn, in radians per tick: from 120 to 270 degrees per second. */
const LEAST_TURN = 0.07;
const MOST_TURN = 0.16;
/** Finding a number of nearest neighbours takes about this many times as long as looking within a radius. */
const NEAREST_EFFORT = 5;

function scaleOf(traits: RuleTraits, scenario: Scenario): Scale {
  const { world } = scenario;
  const { vision, speed, birdSize } = traits.measures(numericParams(traits.spec, scenario));
  const side = Math.min(world.width, world.height);
  // What people handle is sized by vision, but has to show in a large world and fit in a small one.
  const unit = clamp(vision, side / 20, Math.min(2 * vision, side / 8));
  return {
    world,
    edges: scenario.edges ?? traits.edges,
    vision,
    birdSize: birdSize ?? Math.min(vision, unit) / 4,
    avatars: {
      leader: { speed, reach: 2.2 * unit },
      predator: { speed: 1.6 * speed, reach: 1.8 * unit },
      // At top speed its tightest circle has a radius of about one unit.
      bird: { speed, turn: clamp(speed / unit, LEAST_TURN, MOST_TURN) },
    },
    obstacleRadius: { min: 0.25 * unit, default: 0.7 * unit, max: 2 * unit },
  };
}

/** Makes a model of a kernel and a few facts about it. */
export function ruleModel(traits: RuleTraits): Model {
  return {
    spec: traits.spec,
    slowStep: false,
    birdEffort: ({ params }) => (typeof params.neighbours === "number" ? NEAREST_EFFORT : 1),
    // The missions tell a collision by this parameter.
    tunable: "separationRadius" in traits.spec.params,
    display: traits.display,
    scale: (scenario) => scaleOf(traits, scenario),
    checkSaved: (scenario, saved) => checkSavedRuleFlock(scenario, saved, traits.carried),
    createFlock: (scenario, environment, saved) => new RuleFlock(traits, scenario, environment, saved),
  };
}

/** The traits of a model whose birds all fly at its `speed` through a wrapped world. */
export const CONSTANT_SPEED: Omit<RuleTraits, "spec"> = {
  edges: "wrapped",
  looksAhead: true,
  mayRest: () => false,
  measures: ({ vision, speed }) => ({ vision, speed, startSpeed: speed }),
};
