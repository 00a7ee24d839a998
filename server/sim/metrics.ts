import { Cells } from "../../shared/analysis/cells.ts";
import { Scratch } from "../../shared/analysis/scratch.ts";
import { METRICS, metricsOf } from "../../shared/metrics/definitions.ts";
import type { FlockObservation, Observation, Population } from "../../shared/metrics/observation.ts";
import type { Metrics } from "../../shared/protocol/readings.ts";
import type { Stage } from "../../shared/protocol/stage.ts";
import type { Scenario } from "../../shared/scenario/scenario.ts";
import { byRule } from "../../shared/scenario/weights.ts";

const NO_POPULATION: Population = { ids: new Uint32Array(), inherited: byRule(() => new Float32Array()) };
const scratch = new Scratch();

/** Every metric that the scenario reports, in the order of their definitions. */
export function measureFlock(
  { birds, population = NO_POPULATION, terms = {} }: FlockObservation,
  { scenario, stage, catches }: { scenario: Scenario; stage: Stage; catches: number },
): Metrics {
  scratch.reset();
  const cells = new Cells(birds, stage, scratch);
  const observation: Observation = { birds, population, terms, stage, cells, catches };
  return Object.fromEntries(
    metricsOf(scenario).map((name) => [name, METRICS[name].compute(observation)]),
  ) as Metrics;
}
