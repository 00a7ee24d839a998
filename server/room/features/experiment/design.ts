// Turns a host's choice of one field into runs that end within a class's patience, however large the scene.
import { quote, suggestion } from "../../../../shared/files/nearest-word.ts";
import { TICKS_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import { birdCount, type Scenario } from "../../../../shared/scenario/scenario.ts";
import { MAX_WEIGHT } from "../../../../shared/scenario/weights.ts";
import { roundTicks } from "../../../../shared/sweep/chart.ts";
import { experimentFields, valueInForce } from "../../../../shared/sweep/experiment-fields.ts";
import { miniature } from "../../../sim/miniature.ts";
import { modelNamed } from "../../../sim/models/registry.ts";
import { type PlannedRun, planRuns, variantOf, workOf } from "../../../sim/sweep/plan.ts";

const SIZES = {
  usual: { steps: 20 * TICKS_PER_SECOND, repeats: 5, mostBirds: 2500 },
  /** Evolution needs some generations. */
  life: { steps: 120 * TICKS_PER_SECOND, repeats: 3, mostBirds: 500 },
  slowStep: { steps: 50, repeats: 3, mostBirds: Infinity },
};
/** In bird-steps: some seconds of one core. */
const MOST_WORK_PER_RUN = 30e6;
const FEWEST_BIRDS = 2;
const INTERVALS = 8;
/** How far a field is varied that is now 0, or a word. */
const REACH_WITHOUT_VALUE = 8;

const WEIGHTS = roundTicks(0, MAX_WEIGHT, INTERVALS);
const FIXED_VALUES: Record<string, number[] | undefined> = {
  visionCone: [60, 120, 180, 240, 300, 360],
  predators: [0, 2, 4, 6, 8],
};

/** What an experiment's runs have in common. Rooms store it, so it stays plain data. */
export interface Design {
  model: string;
  field: string;
  values: number[];
  repeats: number;
  steps: number;
  seconds?: number;
  mostBirds?: number;
}

/** Round values from 0 to about twice the present one. A field's allowed range is far wider than is of interest. */
function candidates(scenario: Scenario, field: string): number[] {
  if (field.startsWith("weights.")) return WEIGHTS;
  const reach = 2 * (valueInForce(scenario, field) ?? 0) || REACH_WITHOUT_VALUE;
  return FIXED_VALUES[field] ?? roundTicks(0, reach, INTERVALS);
}

function canFly(scenario: Scenario, field: string, value: number, steps: number, mostBirds: number): boolean {
  try {
    const variant = variantOf(scenario, [field], [value]);
    return (
      birdCount(variant) >= FEWEST_BIRDS && workOf(miniature(variant, mostBirds), steps) <= MOST_WORK_PER_RUN
    );
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** Throws a Refusal if the field cannot be varied in this scene. */
export function designExperiment(scene: Scenario, field: string): { design: Design; runs: PlannedRun[] } {
  const { spec, slowStep } = modelNamed(scene.model);
  const fields = experimentFields(scene, spec);
  if (!fields.includes(field)) {
    throw new Refusal(
      "invalid-message",
      `This flock has no ${quote(field)} to vary.${suggestion(field, fields)}`,
    );
  }
  // Birds that started from listed places would fly the same in every repeat.
  const scenario = { ...scene, birds: birdCount(scene) };
  const { steps, repeats, mostBirds } = SIZES[slowStep ? "slowStep" : scenario.life ? "life" : "usual"];
  const values = candidates(scenario, field).filter((value) =>
    canFly(scenario, field, value, steps, mostBirds),
  );
  if (values.length < 2) {
    throw new Refusal(
      "not-now",
      scenario.birds < FEWEST_BIRDS
        ? `An experiment needs ${FEWEST_BIRDS} birds or more.`
        : `Too few values of ${field} can be flown quickly in this scene. Choose another field, or a simpler scene.`,
    );
  }
  const runs = planRuns({ scenario, axes: [{ field, values }], repeats, steps });
  const shrunk = runs.some((run) => birdCount(run.scenario) > mostBirds);
  return {
    design: {
      model: scenario.model,
      field,
      values,
      repeats,
      steps,
      ...(!slowStep && { seconds: steps / TICKS_PER_SECOND }),
      ...(shrunk && { mostBirds }),
    },
    // Every value gets one run before any gets two, so the whole curve appears early.
    runs: runs
      .map((run) => ({ ...run, scenario: miniature(run.scenario, mostBirds) }))
      .sort((a, b) => a.repeat - b.repeat),
  };
}
