// What the editor's controls do, apart from typing. Each gives a new draft or step, or the same if it cannot.
import { type Question, scenarioAt } from "../../../../shared/lesson/lesson.ts";
import { MOST_CHOICES, MOST_STEPS } from "../../../../shared/lesson/limits.ts";
import { GOAL_MEASURES } from "../../../../shared/lesson/measures.ts";
import { clamp } from "../../../../shared/maths.ts";
import type { AvatarRole } from "../../../../shared/protocol/stage.ts";
import { type RoomTool, TOOLS } from "../../../../shared/protocol/state.ts";
import type { Scenario } from "../../../../shared/scenario/scenario.ts";
import { type Draft, type DraftStep, followersOf } from "./draft.ts";
import { valueAt, withValue } from "./json.ts";
import { BLANK, numbered } from "./texts.ts";

export const FEWEST_CHOICES = 2;
const WATCH_SECONDS = 10;

const without = <Item>(list: Item[], index: number): Item[] => list.filter((_, at) => at !== index);
const inserted = <Item>(list: Item[], index: number, item: Item): Item[] => [
  ...list.slice(0, index),
  item,
  ...list.slice(index),
];

export function withStep(draft: Draft, index: number, step: DraftStep): Draft {
  return withValue(draft, `steps.${index}`, step);
}

function insertAfter(draft: Draft, index: number, step: Omit<DraftStep, "id">): Draft {
  if (draft.steps.length >= MOST_STEPS) return draft;
  const id = Math.max(...draft.steps.map((each) => each.id)) + 1;
  return { ...draft, steps: inserted(draft.steps, index + 1, { ...step, id }) };
}

/** The new step leaves the flock as it is. */
export function addStep(draft: Draft, after: number): Draft {
  const { scenario, weights } = draft.steps[after];
  const step = { title: BLANK, prompt: BLANK, tools: [], scenario, weights, fliesOn: true };
  return insertAfter(draft, after, step);
}

export function duplicateStep(draft: Draft, index: number): Draft {
  const step = draft.steps[index];
  const titles = draft.steps.map(({ title }) => title);
  // Under the same name, its results would be averaged into the figures that explanations quote.
  const unnamed = withValue(withValue(step, "result.name", undefined), "result.label", undefined);
  return insertAfter(draft, index, { ...unnamed, title: numbered(step.title, titles) });
}

export function removeStep(draft: Draft, index: number): Draft {
  return draft.steps.length > 1 ? { ...draft, steps: without(draft.steps, index) } : draft;
}

export function moveStep(draft: Draft, from: number, to: number): Draft {
  const { steps } = draft;
  return steps[to] ? { ...draft, steps: inserted(without(steps, from), to, steps[from]) } : draft;
}

/** The steps that fly on from this one go with it. */
function changeScene(draft: Draft, index: number, changes: Partial<DraftStep>): Draft {
  const followers = followersOf(draft.steps, index);
  const steps = draft.steps.map((step, at) => {
    if (at === index) return { ...step, ...changes };
    return followers.includes(at) ? { ...step, scenario: changes.scenario } : step;
  });
  return { ...draft, steps };
}

/** `scene` holds the weights in force, which the step's own would hide. */
export function setScene(draft: Draft, index: number, scene: Scenario): Draft {
  const { compare, scenario } = draft.steps[index];
  // In a comparison, the scenario's weights are the model's and only the step's are in force.
  const changes =
    compare && scenario && scene.birds === 0
      ? { scenario: { ...scene, weights: scenario.weights }, weights: scene.weights }
      : { scenario: scene, weights: undefined };
  return changeScene(draft, index, { ...changes, fliesOn: false });
}

export function flyOn(draft: Draft, index: number): Draft {
  if (index === 0) return draft;
  const { weights } = draft.steps[index - 1];
  return changeScene(draft, index, { scenario: scenarioAt(draft.steps, index - 1), weights, fliesOn: true });
}

export function setTool(step: DraftStep, tool: RoomTool, on: boolean): DraftStep {
  let changed = { ...step, tools: TOOLS.filter((each) => (each === tool ? on : step.tools.includes(each))) };
  // A setting that the editor does not show must not make the tool useless.
  const [setting, useless] =
    tool === "vote" ? ["voting", "locked"] : [tool === "obstacle" ? "obstacleLimit" : `caps.${tool}`, 0];
  if (on && valueAt(step, setting) === useless) changed = withValue(changed, setting, undefined);
  return changed;
}

export function setDealt(step: DraftStep, role: AvatarRole, count: number | "rest"): DraftStep {
  const deal = withValue(step.deal ?? {}, role, count || undefined);
  return { ...step, deal: Object.values(deal).some(Boolean) ? deal : undefined };
}

/** An answer that was timed to show as the round ends still does. */
export function setRoundLength(step: DraftStep, flySeconds: number | undefined): DraftStep {
  const atTheEnd = flySeconds && step.question && step.question.watchSeconds === step.flySeconds;
  return { ...(atTheEnd ? withValue(step, "question.watchSeconds", flySeconds) : step), flySeconds };
}

export function setGoalBound(step: DraftStep, bound: "atLeast" | "atMost", value: number): DraftStep {
  const { goal } = step;
  if (!goal || !Number.isFinite(value)) return step;
  const [least, most] = GOAL_MEASURES[goal.measure].range;
  const [low, high] = bound === "atLeast" ? [least, goal.atMost ?? most] : [goal.atLeast ?? least, most];
  return { ...step, goal: { ...goal, [bound]: clamp(value, low, high) } };
}

export function addQuestion(step: DraftStep): DraftStep {
  const watchSeconds = step.flySeconds ?? WATCH_SECONDS;
  return { ...step, question: step.question ?? { text: BLANK, choices: [BLANK, BLANK], watchSeconds } };
}

export function addChoice(question: Question): Question {
  const { choices } = question;
  return choices.length < MOST_CHOICES ? { ...question, choices: [...choices, BLANK] } : question;
}

/** The right answer stays the same choice. Without that choice, the question is a poll. */
export function removeChoice(question: Question, index: number): Question {
  const { choices, correct } = question;
  if (choices.length <= FEWEST_CHOICES) return question;
  const kept = without(choices, index);
  if (correct === undefined || correct === index + 1)
    return { ...question, choices: kept, correct: undefined };
  return { ...question, choices: kept, correct: correct > index ? correct - 1 : correct };
}

export function removeClaim(question: Question, index: number): Question {
  const claims = without(question.claims ?? [], index);
  return claims.length > 0
    ? { ...question, claims }
    : { ...question, claims: undefined, otherwise: undefined };
}
