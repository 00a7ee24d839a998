// Prints the rows of the `step` benchmark as JSON. step.ts says why this is a program of its own.
import { restoreSimulation } from "../../server/sim/restore.ts";
import type { Simulation } from "../../server/sim/simulation.ts";
import { classicScenario, LARGE, SMALL, settledClassic } from "./flocks.ts";
import { figure, pairedTimes, perBird, quantile, type Row, ratioOf } from "./measure.ts";
import { ScalarGrid } from "./scalar-grid.ts";

const SAME_VELOCITY = 1e-3;
/** The rest may differ: a neighbour right on a radius can round either way, and a crush is sampled. */
const SAME_SHARE = 0.99;
/** The flock goes on gathering, so it is put back after this many pairs. */
const SPELL_PAIRS = 10;
const SPELLS = 4;

/** A whole `classic` step against the scalar grid. */
function* rows(): Generator<Row> {
  for (const birds of [SMALL, LARGE]) {
    const settled = settledClassic(birds).checkpoint();
    const pairs: [number, number][] = [];
    let neighbours = 0;
    for (let spell = 0; spell < SPELLS; spell++) {
      const simulation = restoreSimulation(settled);
      const grid = new ScalarGrid(classicScenario(birds), simulation.birds());
      checkSameResult(simulation, grid);
      neighbours = Math.round(grid.neighbours);
      pairs.push(
        ...pairedTimes(
          SPELL_PAIRS,
          () => grid.step(),
          () => simulation.step(),
        ),
      );
    }
    const { value, spread, times } = ratioOf(pairs);
    yield {
      measure: `Step against a scalar grid, ${figure(birds)} birds`,
      value,
      unit: "times as fast",
      target: { atLeast: 4 },
      detail: `${spread}; ${perBird(times[1], birds)} against ${perBird(times[0], birds)}; ${neighbours} neighbours`,
    };
  }
}

function checkSameResult(simulation: Simulation, grid: ScalarGrid): void {
  simulation.step();
  grid.step();
  const theirs = grid.velocities();
  const gaps = simulation
    .birds()
    .map(({ velocity: [x, y] }, id) => Math.hypot(x - theirs[id][0], y - theirs[id][1]));
  const gap = quantile(gaps, SAME_SHARE);
  if (!(gap < SAME_VELOCITY))
    throw new Error(`The scalar grid's velocities differ from the simulation's by ${gap}.`);
}

console.log(JSON.stringify([...rows()]));
