// Fields that are each in order but cannot work together. Better found now than in front of a class.
import { POWER_ROLES, type PowerRole } from "../protocol/stage.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { type Goal, type Lesson, type Step, scenarioAt } from "./lesson.ts";
import { GOAL_MEASURES } from "./measures.ts";

type Conflict = [field: string, message: string];

const ROLE_NEEDED: Record<string, PowerRole> = { following: "leader", catches: "predator" };

function* goalConflicts(goal: Goal, step: Step, scenario?: Scenario): Generator<Conflict> {
  const { measure, radius, atLeast = -Infinity, atMost = Infinity } = goal;
  if (goal.atLeast === undefined && goal.atMost === undefined) {
    yield ["goal", 'Expected "atLeast", "atMost" or both.'];
  }
  if (atLeast > atMost) yield ["goal.atLeast", 'This is more than "atMost", so the goal cannot be met.'];
  const { range, needs } = GOAL_MEASURES[measure];
  const isShare = range[0] === 0 && range[1] === 1;
  for (const bound of ["atLeast", "atMost"] as const) {
    const value = goal[bound] ?? 0;
    if (isShare && (value < 0 || value > 1)) {
      yield [`goal.${bound}`, `Expected a share from 0 to 1, such as 0.8 for 80%, but got ${value}.`];
    }
  }
  if (needs && !(scenario && needs.metBy(scenario))) {
    yield ["goal.measure", `This step needs a scenario ${needs.phrase(measure)}.`];
  }
  const role = measure === "catches" && scenario?.predators ? undefined : ROLE_NEEDED[measure];
  if (role && !step.tools.includes(role) && !step.deal?.[role]) {
    yield ["goal.measure", `This needs a ${role}. Add that to "tools" or "deal".`];
  }
  if (measure !== "atWaypoint") {
    if (radius !== undefined) yield ["goal.radius", 'Only the measure "atWaypoint" has a radius.'];
    return;
  }
  if (radius === undefined) yield ["goal", 'Expected a "radius": how near to the waypoint counts as there.'];
  if (!scenario?.waypoint) yield ["goal.measure", 'This step needs a scenario with a "waypoint".'];
}

function* stepConflicts(step: Step, scenario?: Scenario): Generator<Conflict> {
  const { tools, caps, deal, voting, question, goal } = step;
  for (const role of POWER_ROLES) {
    if (caps?.[role] && !tools.includes(role)) {
      yield [`caps.${role}`, `Nobody may take this role. Add "${role}" to "tools".`];
    }
  }
  if (step.obstacleLimit && !tools.includes("obstacle")) {
    yield ["obstacleLimit", 'Nobody may place obstacles. Add "obstacle" to "tools".'];
  }
  if (step.birdView && !tools.includes("bird") && !deal?.bird) {
    yield ["birdView", 'Nobody flies as a bird. Add "bird" to "tools" or "deal".'];
  }
  if (step.turnSeconds && !deal) yield ["turnSeconds", 'Turns need roles to pass on. Add "deal".'];
  if (voting && voting !== "locked" && !tools.includes("vote")) {
    yield ["voting", 'Nobody may vote. Add "vote" to "tools".'];
  }
  if (step.voteSeconds && voting !== "sealed") yield ["voteSeconds", 'This needs "voting": "sealed".'];
  if (question?.correct && question.correct > question.choices.length) {
    yield ["question.correct", `There are only ${question.choices.length} choices, counted from 1.`];
  }
  if (goal) yield* goalConflicts(goal, step, scenario);
}

export function conflicts({ steps }: Lesson): { path: PropertyKey[]; message: string }[] {
  return steps.flatMap((step, index) =>
    [...stepConflicts(step, scenarioAt(steps, index))].map(([field, message]) => ({
      path: ["steps", index, ...field.split(".")],
      message,
    })),
  );
}
