// What each field of a scenario may hold, taken alone. The JSON Schema for editors comes from here too.
import { z } from "zod";
import {
  expecting,
  fields,
  figure,
  list,
  numberIn,
  rangeText,
  version,
  word,
  wordsText,
} from "../files/fields.ts";
import { DEFAULT_LIMITS } from "../protocol/limits.ts";
import type { ModelSpec, ParamSpec } from "./model-spec.ts";
import {
  type BirdStart,
  EDGES,
  type FixedPoint,
  LIFE_RANGES,
  MAX_PREDATORS,
  MAX_SPECIES,
  type Params,
  SCENARIO_VERSION,
  type ScenarioInput,
} from "./scenario.ts";
import { byRule, MAX_WEIGHT } from "./weights.ts";

/** With these bounds, a sum of squares over a whole flock stays far inside float32. */
const FARTHEST = 1_000_000;
const FASTEST = 10_000;

/** A scenario whose fields are each in order, but not yet checked against one another. */
export type WrittenScenario = Omit<ScenarioInput, "params" | "waypoint"> & {
  $schema?: string;
  params?: Partial<Params>;
  waypoint?: { position: number[]; strength?: number };
};

function vector(bound: number): z.ZodType<number[]> {
  return list(numberIn({ min: -bound, max: bound }), 2, 3, "[x, y] or [x, y, z]");
}

const size = numberIn({ min: 1, max: FARTHEST });
const bird: z.ZodType<BirdStart> = fields({ position: vector(FARTHEST), velocity: vector(FASTEST) });
const obstacle: z.ZodType<FixedPoint> = fields({
  position: list(
    numberIn({ min: -FARTHEST, max: FARTHEST }),
    2,
    2,
    "[x, y] (in 3D an obstacle is a pillar)",
  ) as z.ZodType<[number, number]>,
  radius: numberIn({ min: 0.001, max: FARTHEST }),
});

const weights = fields(byRule(() => numberIn({ min: 0, max: MAX_WEIGHT }).optional()));
const life = fields({
  food: numberIn(LIFE_RANGES.food)
    .optional()
    .describe("At 1, the ground feeds about as many birds as there are at the start."),
  lifespan: numberIn(LIFE_RANGES.lifespan).optional().describe("The most ticks that a bird lives."),
  mutation: numberIn(LIFE_RANGES.mutation)
    .optional()
    .describe("How far each weight of the young strays from its parent's."),
  founders: weights.optional().describe("The inherited weights of the first birds."),
});

function param({ range, words = [] }: ParamSpec): z.ZodType<number | string> {
  if (!range) return word(words);
  if (words.length === 0) return numberIn(range);
  const complaint = expecting(`${wordsText(words)} or ${rangeText(range)}`, words);
  return z.union([numberIn(range, complaint), word(words, complaint)], complaint);
}

function params(model: ModelSpec): z.ZodType<Partial<Params>> {
  const entries = Object.entries(model.params).map(([name, spec]) => [
    name,
    param(spec).optional().meta({ description: spec.description, default: spec.default }),
  ]);
  return fields(Object.fromEntries(entries)) as z.ZodType<Partial<Params>>;
}

export function birdFormats(most: number): { count: z.ZodType<number>; listed: z.ZodType<BirdStart[]> } {
  const range = { min: 0, max: most, integer: true };
  return {
    count: numberIn(range, expecting(`${rangeText(range)}, or a list of birds`)),
    listed: list(bird, 0, most, `a list of at most ${figure(most)} birds`),
  };
}

export function scenarioFormat(
  model: ModelSpec,
  birds: z.ZodType<number | BirdStart[]>,
): z.ZodType<WrittenScenario> {
  const mostObstacles = DEFAULT_LIMITS.obstaclesPerRoom;
  return fields({
    $schema: z.string(expecting("the address of a JSON Schema")).optional(),
    version: version(SCENARIO_VERSION),
    model: word([model.name]).describe(model.summary),
    seed: numberIn({ min: 0, max: 2 ** 32 - 1, integer: true })
      .optional()
      .describe("The same seed gives the same flight."),
    world: fields({ width: size, height: size, depth: size.optional() })
      .optional()
      .describe("The size of the world. A depth makes it 3D."),
    birds: birds.optional().describe("How many birds, or where each one starts."),
    obstacles: list(obstacle, 0, mostObstacles, `a list of at most ${figure(mostObstacles)} obstacles`)
      .optional()
      .describe("Discs that birds fly round; pillars in 3D."),
    weights: weights.optional().describe("Multipliers on the model's three rules."),
    params: params(model).optional().describe("The model's own parameters."),
    edges: word(EDGES).optional().describe("What happens at the edge of the world."),
    visionCone: numberIn({ min: 1, max: 360 })
      .optional()
      .describe("The full angle in degrees that a bird sees ahead of it."),
    waypoint: fields({ position: vector(FARTHEST), strength: numberIn({ min: 0, max: 10 }).optional() })
      .optional()
      .describe("A point that draws every bird."),
    stragglers: numberIn({ min: 1, max: 4 })
      .optional()
      .describe("How much faster a bird with nobody in sight flies."),
    species: numberIn({ min: 1, max: MAX_SPECIES, integer: true })
      .optional()
      .describe("Kinds of bird. Each flocks only with its own."),
    banking: z
      .boolean(expecting("true or false"))
      .optional()
      .describe("Draws birds rolling into their turns."),
    predators: numberIn({ min: 0, max: MAX_PREDATORS, integer: true })
      .optional()
      .describe("How many predators hunt by themselves."),
    life: life.optional().describe("Birds eat, age and breed, and the young inherit their weights."),
  });
}
