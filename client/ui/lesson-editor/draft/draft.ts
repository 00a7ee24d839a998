// A draft is a lesson while it is being edited. It may have empty texts, and it keeps the parts that
// cannot work at present, so that they return when they can. `playable` makes a lesson of it.
import { type Lesson, type Step, scenarioAt } from "../../../../shared/lesson/lesson.ts";
import type { Scenario } from "../../../../shared/scenario/scenario.ts";
import { sameData } from "./json.ts";

/** Every step holds the scenario that it flies, so no change of order can give it another. */
export interface DraftStep extends Step {
  id: number;
  /** It does not start its scenario afresh if that is already in the air. */
  fliesOn?: boolean;
}

export interface Draft extends Lesson {
  steps: DraftStep[];
}

/** A part of the editor: a field of the step with that index, or of the lesson itself. */
export interface Place {
  step?: number;
  field: string;
}

export function pathOf({ step, field }: Place): string {
  return step === undefined ? field : `steps.${step}.${field}`;
}

export function draftOf(lesson: Lesson): Draft {
  const steps = lesson.steps.map((step, id) =>
    step.scenario ? { ...step, id } : { ...step, id, fliesOn: true, scenario: scenarioAt(lesson.steps, id) },
  );
  return { ...lesson, steps };
}

/** The scenario that a step starts, unless the flock of the step before flies on. */
export function scenarioStartedBy(steps: DraftStep[], index: number): Scenario | undefined {
  const { scenario, fliesOn } = steps[index];
  return fliesOn && sameData(scenario, scenarioAt(steps, index - 1)) ? undefined : scenario;
}

/** The indices of the steps that fly on with this step's flock. */
export function followersOf(steps: DraftStep[], index: number): number[] {
  const next = index + 1;
  return next < steps.length && !scenarioStartedBy(steps, next) ? [next, ...followersOf(steps, next)] : [];
}
