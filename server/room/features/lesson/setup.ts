// What a step does to the room. Nothing depends on what the step before left, so any step can be jumped to.

import { type Step, scenarioAt } from "../../../../shared/lesson/lesson.ts";
import { type Controls, type RoomTool, TOOLS } from "../../../../shared/protocol/state.ts";
import type { Scenario } from "../../../../shared/scenario/scenario.ts";
import { DEFAULT_WEIGHTS } from "../../../../shared/scenario/weights.ts";
import { scenarioObstacles } from "../../flock/obstacles.ts";
import { changeControls } from "../../people/change-controls.ts";
import { NO_LIMIT, withBird } from "../../people/room-settings.ts";
import type { LessonRoom } from "./lesson-room.ts";

const VOTE_SECONDS = 60;

/** The settings that a step takes over. A lesson that an earlier release stored lacks the last three. */
export type Permissions = Pick<Controls, "allow" | "caps"> &
  Partial<Pick<Controls, "sharing" | "obstacleLimit" | "birdView">>;

export function permissionsOf({ allow, caps, sharing, obstacleLimit, birdView }: Controls): Permissions {
  return { allow, caps, sharing, obstacleLimit, birdView };
}

export type Arrival = "in-sequence" | "jump" | { repeat: number };

/** In sequence, the flock of the step before is in the air. Changes nothing if it throws. */
export function setFlock(room: LessonRoom, steps: Step[], index: number, arrival: Arrival): void {
  const step = steps[index];
  const repeat = typeof arrival === "object" ? arrival.repeat : 0;
  const scenario = scenarioAt(steps, index) ?? (repeat > 0 ? room.simulation.scenario : undefined);
  const weights = { ...(scenario?.weights ?? DEFAULT_WEIGHTS), ...step.weights };
  if (scenario && (step.scenario || arrival !== "in-sequence")) {
    const start = step.informed === undefined ? scenario : withWaypointMoved(scenario, repeat);
    room.scene.start({ ...start, weights, seed: (scenario.seed + repeat) >>> 0 });
  } else {
    room.ballot.reset(weights);
    if (!step.tools.includes("obstacle"))
      room.obstacles.replaceAll(scenarioObstacles(room.simulation.scenario.obstacles));
  }
  const asksFirst = (step.question !== undefined && repeat === 0) || step.voting === "sealed";
  room.simulation.setPlayback({ paused: step.paused ?? asksFirst, speed: 1 });
  for (const seat of room.seats.all) if (seat.score > 0) room.seats.update(seat, { score: 0 });
}

/** Everybody saw the secret waypoint when the last try ended, so each repeat mirrors it to another quarter. */
function withWaypointMoved(scenario: Scenario, repeat: number): Scenario {
  const { waypoint, world } = scenario;
  if (!waypoint) return scenario;
  const [x, y, ...height] = waypoint.position;
  const position = [repeat & 1 ? world.width - x : x, repeat & 2 ? world.height - y : y, ...height];
  return { ...scenario, waypoint: { ...waypoint, position } };
}

/** Without a step, takes every tool away, so that nobody can try a question out before answering it. */
export function setTools(room: LessonRoom, step?: Step): void {
  const { tools = [], caps, voting, voteSeconds = VOTE_SECONDS } = step ?? {};
  const everybody = room.limits.participantsPerRoom;
  const allow = Object.fromEntries(TOOLS.map((tool) => [tool, tools.includes(tool)]));
  permit(room, {
    allow: allow as Record<RoomTool, boolean>,
    caps: { leader: everybody, predator: everybody, ...caps },
    // A goal's bounds were chosen for certain sizes, so they hold unless the step says otherwise.
    sharing: step?.sharing ?? !step?.goal,
    obstacleLimit: step?.obstacleLimit ?? NO_LIMIT,
    birdView: step?.birdView ?? false,
  });
  room.ballot.setVoting(voting ?? (allow.vote ? "live" : "locked"), voteSeconds);
}

/** Leaves the flock flying, for the class to play with. */
export function giveToolsBack(room: LessonRoom, before: Permissions): void {
  permit(room, {
    sharing: true,
    obstacleLimit: NO_LIMIT,
    birdView: false,
    ...before,
    allow: withBird(before.allow),
  });
  room.ballot.setVoting("live");
  room.simulation.setPlayback({ paused: false });
}

function permit(room: LessonRoom, permissions: Permissions): void {
  for (const seat of room.seats.all) if (seat.assigned) room.roles.assign(seat, "observer");
  changeControls(room, permissions);
}
