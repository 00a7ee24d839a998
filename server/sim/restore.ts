import { checkedCheckpoint } from "./checked-checkpoint.ts";
import { Simulation } from "./simulation.ts";
import type { ThreadTeam } from "./threads/team.ts";

/** Apart from `Simulation`, since the checks take more memory to load than all the rest of a worker's code. */
export function restoreSimulation(checkpoint: Uint8Array, threads?: ThreadTeam): Simulation {
  const saved = checkedCheckpoint(checkpoint);
  return new Simulation(saved.state.scenario, { threads }, saved);
}
