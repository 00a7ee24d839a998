// Fields that are each in order but cannot work together. Better found now than in front of a class.
import { quote, suggestion } from "../files/nearest-word.ts";
import { POWER_ROLES, type PowerRole } from "../protocol/stage.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { figuresOf, placeholdersIn, splitFigure } from "./figures.ts";
import { type Goal, type Lesson, type Question, radiusOf, type Step, scenarioAt } from "./lesson.ts";
import { GOAL_MEASURES, isMeasure, MEASURES } from "./measures.ts";

type Conflict = [field: string, message: string];

const ROLE_NEEDED: Record<string, PowerRole> = {
  following: "leader",
  catches: "predator",
  classCatches: "predator",
};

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

/** Why a step cannot take a measure, if it cannot. */
export function whyUnmeasurable(measure: string, step: Step, scenario?: Scenario): string | undefined {
  const { needs } = MEASURES[measure];
  if (needs && !(scenario && needs.metBy(scenario)))
    return `This step needs a scenario ${needs.phrase(measure)}.`;
  if (measure === "seconds" && !step.goal) return 'The measure "seconds" needs a "goal" to time.';
  if (measure === "atWaypoint" && !radiusOf(step))
    return 'The measure "atWaypoint" needs a "radius" in the "goal" or the "result".';
  if (measure === "modelPolarization" && !step.compare) return 'This measure needs "compare": true.';
  return undefined;
}

/** Why a step's question cannot name a figure, if it cannot. */
export function whyNoFigure(figure: string, steps: Step[], index: number): string | undefined {
  const { result, measure } = splitFigure(figure);
  if (!isMeasure(measure)) {
    return `There is no measure ${quote(measure)}.${suggestion(measure, Object.keys(MEASURES))}`;
  }
  if (result === undefined) return whyUnmeasurable(measure, steps[index], scenarioAt(steps, index));
  return steps.some((step) => step.result?.name === result && step.result.measures.includes(measure))
    ? undefined
    : `No step has a result named ${quote(result)} that measures ${quote(measure)}.`;
}

function* figureConflicts(question: Question, steps: Step[], index: number): Generator<Conflict> {
  const { claims = [], explanation, otherwise } = question;
  for (const [at, { above, below }] of claims.entries()) {
    if (above === undefined && below === undefined) {
      yield [`question.claims.${at}`, 'Expected "above", "below" or both.'];
    }
  }
  // Without claims, an unknown word in braces may be meant as text.
  const quoted = claims.length > 0 ? [...placeholdersIn(explanation), ...placeholdersIn(otherwise)] : [];
  const claimed = claims.flatMap(({ figure, above, below }) => [figure, above, below]);
  for (const figure of new Set([...claimed, ...quoted, ...figuresOf(question)])) {
    const reason = typeof figure === "string" && whyNoFigure(figure, steps, index);
    if (reason) yield ["question", reason];
  }
}

function* roundConflicts(step: Step, scenario?: Scenario): Generator<Conflict> {
  const { deal, informed, compare, result, plots } = step;
  if (informed && deal?.bird !== "rest") yield ["informed", 'This needs "deal": { "bird": "rest" }.'];
  for (const [field, value] of Object.entries({ informed, "result.radius": result?.radius })) {
    if (value && !scenario?.waypoint) yield [field, 'This step needs a scenario with a "waypoint".'];
  }
  if (result?.radius && step.goal?.radius) yield ["result.radius", "The goal already has a radius."];
  if (compare && !(deal?.bird && scenario?.birds === 0)) {
    yield ["compare", 'The class must be the whole flock. Deal it birds, in a scenario with "birds": 0.'];
  }
  for (const [field, measures] of Object.entries({ "result.measures": result?.measures, plots })) {
    for (const measure of measures ?? []) {
      const reason = whyUnmeasurable(measure, step, scenario);
      if (reason) yield [field, reason];
    }
  }
}

function* stepConflicts(steps: Step[], index: number): Generator<Conflict> {
  const [step, scenario] = [steps[index], scenarioAt(steps, index)];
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
  if (question) yield* figureConflicts(question, steps, index);
  yield* roundConflicts(step, scenario);
}

export function conflicts({ steps }: Lesson): { path: PropertyKey[]; message: string }[] {
  return steps.flatMap((_, index) =>
    [...stepConflicts(steps, index)].map(([field, message]) => ({
      path: ["steps", index, ...field.split(".").map((part) => (/^\d/.test(part) ? Number(part) : part))],
      message,
    })),
  );
}
