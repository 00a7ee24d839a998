import type { Scenario } from "../../../shared/scenario/scenario.ts";
import { serveTasks } from "../pool/serve-tasks.ts";
import { Simulation } from "../simulation.ts";

serveTasks((steps: number, scenario: Scenario) => {
  const simulation = new Simulation(scenario);
  while (simulation.tick < steps) simulation.step();
  return simulation.metrics();
});
