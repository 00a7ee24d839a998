import { Simulation } from "../../server/sim/simulation.ts";
import { flown, scenarioOf } from "./flocks.ts";
import { milliseconds, quantile, type Row } from "./measure.ts";

/** The flocking workload of the ABM Frameworks Comparison. */
export function* abm(): Generator<Row> {
  const times = Array.from({ length: 100 }, (_, seed) => {
    const simulation = new Simulation(
      scenarioOf({
        model: "cruise",
        seed,
        birds: 400,
        world: { width: 150, height: 150 },
        params: { vision: 15, separationRadius: 1, speed: 1 },
      }),
    );
    return milliseconds(() => flown(simulation, 100));
  });
  yield {
    measure: "ABM Frameworks flocking: 400 birds, 100 steps",
    value: quantile(times, 0.5),
    unit: "ms",
    detail: "median of 100 runs",
  };
}
