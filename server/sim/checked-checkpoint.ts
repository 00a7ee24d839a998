// Checkpoints arrive in uploaded recordings, so a valid checksum says nothing of what is in one.

import { z } from "zod";
import { FIRST_AUTOMATIC_SLOT } from "../../shared/codec/frame.ts";
import { Refusal } from "../../shared/protocol/refusals.ts";
import { AVATAR_ROLES } from "../../shared/protocol/stage.ts";
import { parseScenario } from "../../shared/scenario/parse.ts";
import { MAX_PREDATORS, type Scenario } from "../../shared/scenario/scenario.ts";
import { byRule, MAX_WEIGHT } from "../../shared/scenario/weights.ts";
import { damaged } from "./checkpoint.ts";
import { MODEL_SPECS, modelNamed } from "./models/registry.ts";
import { readCheckpoint } from "./read-checkpoint.ts";
import type { SavedSimulation } from "./simulation.ts";

/** Well beyond anything that a scenario or a room allows. */
const FARTHEST = 1e7;
const MOST_OBSTACLES = 20_000;
const SLOTS = FIRST_AUTOMATIC_SLOT + MAX_PREDATORS;

const coordinate = z.number().min(-FARTHEST).max(FARTHEST);
const point = { x: coordinate, y: coordinate };
const count = z
  .int()
  .min(0)
  .max(2 ** 47);
// A mean of votes can round to a hair beyond the ends.
const weights = z.object(
  byRule(() =>
    z
      .number()
      .min(-1e-6)
      .max(MAX_WEIGHT + 1e-6),
  ),
);
const share = z.number().positive().max(1);
const avatar = z.object({
  slot: count.lt(SLOTS),
  role: z.enum(AVATAR_ROLES),
  ...point,
  z: coordinate,
  vx: coordinate,
  vy: coordinate,
  target: z.object(point),
  rest: count,
  steering: count.optional(),
  vz: coordinate.optional(),
  carried: z.array(z.number().min(-100).max(100)).max(16).optional(),
});

const environment = z.object({
  scenario: z.unknown(),
  paced: z.boolean(),
  tick: count,
  random: z
    .array(z.int32())
    .length(4)
    .refine((words) => words.some(Boolean), "a generator's state is never all 0"),
  weights,
  easing: z.object({ target: weights, ticksLeft: count }),
  obstacles: z
    .array(
      z.tuple([
        z.string().max(200),
        z.object({ ...point, radius: coordinate.min(0), scale: share.optional() }),
      ]),
    )
    .max(MOST_OBSTACLES),
  avatars: z.object({
    list: z
      .array(avatar)
      .max(SLOTS)
      .refine(
        (list) => list.every(({ slot }, at) => at === 0 || slot > list[at - 1].slot),
        "slots must rise",
      ),
    jumps: z.array(count).max(SLOTS),
  }),
  catches: count.optional(),
  shares: z.object({ leader: share, predator: share, followers: share }).optional(),
});

/** What a checkpoint holds, once all of it is known to be safe to fly. It builds no simulation, so it is cheap. */
export function checkedCheckpoint(checkpoint: Uint8Array, maxBirds?: number): SavedSimulation {
  const { state, flock } = readCheckpoint(checkpoint);
  const { data, error } = environment.safeParse(state);
  if (error) {
    const [{ path, message }] = error.issues;
    throw damaged(`${path.join(".") || "its state"}: ${message}`);
  }
  const scenario = checkedScenario(data.scenario, maxBirds);
  modelNamed(scenario.model).checkSaved(scenario, flock);
  return { state: { ...data, scenario }, flock };
}

function checkedScenario(input: unknown, maxBirds?: number): Scenario {
  try {
    return parseScenario(input, MODEL_SPECS, maxBirds);
  } catch (error) {
    if (error instanceof Refusal && error.reason === "bird-limit") throw error;
    throw damaged(`its scenario is not valid: ${(error as Error).message.replace(/\.$/, "")}`);
  }
}
