import { clamp } from "../../../shared/maths.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { Mission } from "../../../shared/protocol/tuning.ts";
import { birdCount, type FixedPoint, type Scenario } from "../../../shared/scenario/scenario.ts";
import { miniature } from "../miniature.ts";
import { modelNamed } from "../models/registry.ts";
import { sizesOf } from "../rules/traits.ts";
import { stageOf } from "../stage.ts";

const FEWEST_BIRDS = 4;
const MOST_BIRDS = 200;
/** A flight lasts long enough to fly this many visions and to cross the world twice, within these ticks. */
const VISIONS_FLOWN = 30;
const TICKS = { least: 300, most: 750 };
const PREDATORS = 2;
/** A course is a ring of pillars round the waypoint. Its radius is a share of the world's shorter side. */
const COURSE = { radius: 0.28, pillars: 6, pillarRadius: 0.25, strength: 2 };

/** What every flight of a tuning run has in common. Rooms store it, so it stays plain data. */
export interface Trial {
  mission: Mission;
  scenario: Scenario & { birds: number };
  ticks: number;
}

function refuse(why: string): never {
  throw new Refusal("not-now", `This flock cannot be tuned: ${why}.`);
}

function pillarsRound([x, y]: number[], side: number): FixedPoint[] {
  const ring = COURSE.radius * side;
  return Array.from({ length: COURSE.pillars }, (_, index) => {
    const angle = (2 * Math.PI * index) / COURSE.pillars;
    return {
      position: [x + ring * Math.cos(angle), y + ring * Math.sin(angle)],
      radius: COURSE.pillarRadius * ring,
    };
  });
}

function courseOf({ world, obstacles, waypoint: own }: Scenario): Pick<Scenario, "waypoint" | "obstacles"> {
  const sizes = sizesOf(world);
  const waypoint = own ?? { position: sizes.map((size) => size / 2), strength: COURSE.strength };
  if (waypoint.strength === 0) refuse("its waypoint has strength 0, so no bird knows the way");
  if (waypoint.position.some((at, axis) => at < 0 || at > sizes[axis]))
    refuse("its waypoint is outside the world");
  const side = Math.min(world.width, world.height);
  return { waypoint, obstacles: obstacles.length > 0 ? obstacles : pillarsRound(waypoint.position, side) };
}

/** Sets a mission up in a scenario, or throws a Refusal that says why that makes no sense. */
export function trialOf(given: Scenario, mission: Mission): Trial {
  if (!modelNamed(given.model).tunable) refuse(`the ${given.model} model does not fly by the three rules`);
  if (given.life) refuse("with life, its birds evolve weights of their own");
  if (birdCount(given) < FEWEST_BIRDS)
    refuse(`a mission needs ${FEWEST_BIRDS} birds or more, and it has ${birdCount(given)}`);
  const scenario = miniature(given, MOST_BIRDS);
  const { world, vision, avatars } = stageOf(scenario);
  const { speed } = avatars.leader;
  if (!(speed > 0 && vision > 0)) refuse("its birds cannot both see and move");
  if (scenario.birds < birdCount(given) && Math.min(world.width, world.height) < 2 * vision)
    refuse(
      `it is so crowded that ${MOST_BIRDS} of its birds have no room to fly. Use fewer, or a larger world`,
    );

  if (mission === "waypoint") Object.assign(scenario, courseOf(scenario));
  if (mission === "survive") scenario.predators ||= PREDATORS;
  const distance = Math.max(VISIONS_FLOWN * vision, 2 * Math.max(world.width, world.height));
  const ticks = Math.round(clamp(distance / speed, TICKS.least, TICKS.most));
  return { mission, scenario, ticks };
}
