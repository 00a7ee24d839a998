import { figure } from "../../../shared/files/fields.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { parseScenario } from "../../../shared/scenario/parse.ts";
import { birdCount, mostBirds, type Scenario } from "../../../shared/scenario/scenario.ts";
import { MODEL_SPECS, modelNamed } from "../models/registry.ts";
import { checkField, withField } from "./fields.ts";

const MOST_RUNS = 10_000;
/** In bird-steps: some hours of one core. */
const MOST_WORK = 100e9;
/** A step of fewer birds than this is no quicker. */
const LEAST_STEP_WORK = 20;

export interface Axis {
  field: string;
  values: number[];
}

export interface Sweep {
  scenario: Scenario;
  axes: Axis[];
  repeats: number;
  steps: number;
}

export interface PlannedRun {
  /** One for each axis. */
  values: number[];
  /** From 0. */
  repeat: number;
  scenario: Scenario;
}

/** Roughly what a run costs, where moving one bird by one tick costs 1. */
export function workOf(scenario: Scenario, steps: number): number {
  // A planning model weighs every pair of birds in each plan that it tries.
  const perStep = modelNamed(scenario.model).slowStep
    ? (Number(scenario.params.evaluations) * birdCount(scenario) ** 2) / 2
    : mostBirds(scenario);
  return Math.max(perStep, LEAST_STEP_WORK) * (steps + 1);
}

/** The scenario with these values in these fields. Throws a Refusal that names them if they make no sense. */
export function variantOf(scenario: Scenario, fields: string[], values: number[]): Scenario {
  const edited = fields.reduce<unknown>((so, field, axis) => withField(so, field, values[axis]), scenario);
  try {
    return parseScenario(edited, MODEL_SPECS);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const settings = fields.map((field, axis) => `${field}=${values[axis]}`).join(" and ");
    throw new Refusal(error.reason, `With ${settings}: ${error.message}`);
  }
}

function checkAxes(scenario: Scenario, axes: Axis[]): void {
  for (const [index, { field }] of axes.entries()) {
    checkField(scenario, field);
    for (const { field: earlier } of axes.slice(0, index)) {
      if (`${field}.`.startsWith(`${earlier}.`) || earlier.startsWith(`${field}.`))
        throw new Refusal("invalid-scenario", `${earlier} is varied twice. Give all its values in one list.`);
    }
  }
}

/**
 * Every run, with the first axis changing most slowly and the repeats fastest. Throws a Refusal if any of
 * them could not be flown, or if there are too many.
 */
export function planRuns({ scenario, axes, repeats, steps }: Sweep): PlannedRun[] {
  checkAxes(scenario, axes);
  if (repeats > 1 && axes.some(({ field }) => field === "seed")) {
    throw new Refusal("invalid-scenario", "Repeats change the seed, so they cannot go with a list of seeds.");
  }
  const count = axes.reduce((runs, { values }) => runs * values.length, repeats);
  if (count > MOST_RUNS) {
    throw new Refusal(
      "too-large",
      `That is ${figure(count)} runs, and the limit is ${figure(MOST_RUNS)}. Use fewer values or repeats.`,
    );
  }
  const fields = axes.map(({ field }) => field);
  const grid = axes.reduce<number[][]>(
    (points, { values }) => points.flatMap((point) => values.map((value) => [...point, value])),
    [[]],
  );
  let work = 0;
  return grid.flatMap((values) => {
    const variant = variantOf(scenario, fields, values);
    work += repeats * workOf(variant, steps);
    if (work > MOST_WORK) {
      throw new Refusal(
        "too-large",
        `That is more work than the limit of ${figure(MOST_WORK)} bird-steps, and would take hours or days. Use fewer runs, steps or birds.`,
      );
    }
    // The largest seed is followed by 0.
    const seeded = (repeat: number): Scenario => ({ ...variant, seed: (variant.seed + repeat) >>> 0 });
    return Array.from({ length: repeats }, (_, repeat) => ({ values, repeat, scenario: seeded(repeat) }));
  });
}
