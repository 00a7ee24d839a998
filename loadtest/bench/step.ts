import type { Simulation } from "../../server/sim/simulation.ts";
import { classicScenario, LARGE, SMALL, settledClassic } from "./flocks.ts";
import { bestWarmTimes, figure, perBird, quantile, type Row } from "./measure.ts";
import { ScalarGrid } from "./scalar-grid.ts";

const SAME_VELOCITY = 1e-3;
/** The rest may differ: a neighbour right on a radius can round either way, and a crush is sampled. */
const SAME_SHARE = 0.99;

/** A whole `classic` step against the scalar grid. */
export function* step(): Generator<Row> {
  for (const birds of [SMALL, LARGE]) {
    const simulation = settledClassic(birds);
    const grid = new ScalarGrid(classicScenario(birds), simulation.birds());
    checkSameResult(simulation, grid);
    const [ours, scalar] = bestWarmTimes(12, [() => simulation.step(), () => grid.step()]);
    yield {
      measure: `Step against a scalar grid, ${figure(birds)} birds`,
      value: scalar / ours,
      unit: "times as fast",
      target: { atLeast: 4 },
      detail: `${perBird(ours, birds)} against ${perBird(scalar, birds)}; ${Math.round(grid.neighbours)} neighbours`,
    };
  }
}

function checkSameResult(simulation: Simulation, grid: ScalarGrid): void {
  simulation.step();
  grid.step();
  const gaps = simulation
    .birds()
    .map(({ velocity: [x, y] }, id) => Math.hypot(x - grid.vx[id], y - grid.vy[id]));
  const gap = quantile(gaps, SAME_SHARE);
  if (!(gap < SAME_VELOCITY))
    throw new Error(`The scalar grid's velocities differ from the simulation's by ${gap}.`);
}
