import { MODEL_SPECS } from "../../server/sim/models/registry.ts";
import { Simulation } from "../../server/sim/simulation.ts";
import { parseScenario } from "../../shared/scenario/parse.ts";
import { figure, milliseconds, type Row } from "./measure.ts";
import { type Outcome, TRIAL_STEPS, trial } from "./v-formation-trial.ts";

/** The search was tuned on seeds below 100. Keep it away from these. */
const SEEDS = Array.from({ length: 100 }, (_, index) => 1001 + index);
const TIGHT_J = 0.001;
const CASES = [
  { name: "5 birds, centralized", birds: 5, neighbours: "all", atLeast: 95 },
  { name: "5 birds, NR = 3", birds: 5, neighbours: 3, atLeast: 85 },
  { name: "7 birds, centralized", birds: 7, neighbours: "all", atLeast: 75 },
];

export function* vFormation(): Iterable<Row> {
  for (const { name, birds, neighbours, atLeast } of CASES) {
    for (const optimizer of ["guided", "swarm"]) {
      const outcomes: Outcome[] = [];
      const ms = milliseconds(() => {
        for (const seed of SEEDS) {
          const scenario = { model: "v-formation", seed, birds, params: { neighbours, optimizer } };
          outcomes.push(trial(new Simulation(parseScenario(scenario, MODEL_SPECS))));
        }
      });
      const successes = outcomes.filter(({ success }) => success);
      const tight = successes.filter(({ j }) => j <= TIGHT_J).length;
      const collided = outcomes.filter((outcome) => outcome.collided).length;
      yield {
        measure: `V-formation, ${name}, ${optimizer}`,
        value: successes.length,
        unit: `of ${SEEDS.length} seeds`,
        target: optimizer === "guided" ? { atLeast } : undefined,
        detail: `${tight} with J at most ${TIGHT_J}; ${collided} collided; ${figure(ms / SEEDS.length / TRIAL_STEPS)} ms a step`,
      };
    }
  }
}
