import { TICKS_PER_SECOND } from "../../../../../shared/protocol/limits.ts";
import type { Scenario } from "../../../../../shared/scenario/scenario.ts";
import { Simulation } from "../../../../sim/simulation.ts";

/** After a restart it flies again from its beginning. By this time it has long settled. */
const LONGEST_CATCH_UP = 60 * TICKS_PER_SECOND;

/** As many birds as there are students, flown by the rules alone, for the class to compare itself with. */
export class ModelFlock {
  private readonly simulation: Simulation;

  constructor(scenario: Scenario, birds: number, flown: number) {
    this.simulation = new Simulation({ ...scenario, birds });
    this.fly(Math.min(flown, LONGEST_CATCH_UP));
  }

  get polarization(): number {
    return this.simulation.metrics().polarization;
  }

  fly(ticks: number): void {
    for (let tick = 0; tick < ticks; tick++) this.simulation.step();
    this.simulation.takeHappenings();
  }
}
