import { figure } from "../files/fields.ts";
import type { WrittenScenario } from "./format.ts";
import { type ModelSpec, OPTIONS, type SpaceDefaults } from "./model-spec.ts";
import { DEFAULT_LIFE, type Params, SCENARIO_VERSION, type Scenario, type World } from "./scenario.ts";
import { byRule, DEFAULT_WEIGHTS } from "./weights.ts";

const DEFAULT_SEED = 1;
/** Beyond this, float32 cannot place a bird to within 1/120 of its vision. */
const MOST_VISIONS_ACROSS = 50_000;

interface Conflict {
  path: PropertyKey[];
  message: string;
}

function dimensions(world: World): number {
  return world.depth === undefined ? 2 : 3;
}

function spaceFor(model: ModelSpec, world: World): SpaceDefaults | undefined {
  return model.spaces.find((space) => dimensions(space.world) === dimensions(world));
}

export function withDefaults(written: WrittenScenario, model: ModelSpec, maxBirds: number): Scenario {
  const { $schema: _, waypoint, life, world = { ...model.spaces[0].world }, ...given } = written;
  const params: Params = {};
  for (const [name, spec] of Object.entries(model.params)) {
    params[name] =
      given.params?.[name] ?? (dimensions(world) === 3 ? spec.default3d : undefined) ?? spec.default;
  }
  const filled = {
    ...given,
    waypoint: waypoint && { ...waypoint, strength: waypoint.strength ?? 1 },
    life: life && {
      food: life.food ?? DEFAULT_LIFE.food,
      lifespan: life.lifespan ?? DEFAULT_LIFE.lifespan,
      mutation: life.mutation ?? DEFAULT_LIFE.mutation,
      founders: byRule((rule) => life.founders?.[rule] ?? DEFAULT_LIFE.founders[rule]),
    },
  };
  const options = OPTIONS.flatMap((option) =>
    filled[option] === undefined ? [] : [[option, filled[option]]],
  );
  return {
    version: SCENARIO_VERSION,
    model: model.name,
    seed: given.seed ?? DEFAULT_SEED,
    world,
    birds: given.birds ?? Math.min(maxBirds, (spaceFor(model, world) ?? model.spaces[0]).birds),
    obstacles: given.obstacles ?? [],
    weights: byRule((rule) => given.weights?.[rule] ?? DEFAULT_WEIGHTS[rule]),
    params,
    ...Object.fromEntries(options),
  };
}

function* wrongLengths({ world, birds, waypoint }: Scenario): Generator<Conflict> {
  const length = dimensions(world);
  const message =
    length === 3
      ? "Expected [x, y, z], since the world has a depth."
      : "Expected [x, y], since the world has no depth.";
  if (waypoint && waypoint.position.length !== length) yield { path: ["waypoint", "position"], message };
  for (const [index, bird] of typeof birds === "number" ? [] : birds.entries()) {
    for (const part of ["position", "velocity"] as const) {
      if (bird[part].length !== length) yield { path: ["birds", index, part], message };
    }
  }
}

/** The ways in which fields that are each in order contradict one another or the model. */
export function* conflicts(scenario: Scenario, model: ModelSpec): Generator<Conflict> {
  const { world, params } = scenario;
  if (!spaceFor(model, world)) {
    const advice = dimensions(world) === 3 ? "2D. Remove the depth" : "3D. Give the world a depth";
    yield { path: ["world", "depth"], message: `The ${model.name} model flies only in ${advice}.` };
    return;
  }
  for (const option of OPTIONS) {
    if (scenario[option] !== undefined && !model.options.includes(option)) {
      yield { path: [option], message: `The ${model.name} model does not have this option. Remove it.` };
    }
  }
  const { minSpeed, maxSpeed, vision } = params;
  if (Number(minSpeed) > Number(maxSpeed)) {
    yield {
      path: ["params", "minSpeed"],
      message: `Expected at most maxSpeed (${maxSpeed}), but got ${minSpeed}.`,
    };
  }
  const across = Math.max(world.width, world.height, world.depth ?? 0);
  if (Number(vision) > 0 && across > Number(vision) * MOST_VISIONS_ACROSS) {
    yield {
      path: ["world"],
      message: `A world may be at most ${figure(MOST_VISIONS_ACROSS)} times the birds' vision (${vision}) across, but this is ${figure(across)}. Shrink it or raise params.vision.`,
    };
  }
  if (model.longestSide && across > model.longestSide) {
    yield {
      path: ["world"],
      message: `A world of the ${model.name} model may be at most ${figure(model.longestSide)} across, but this is ${figure(across)}.`,
    };
  }
  yield* wrongLengths(scenario);
}
