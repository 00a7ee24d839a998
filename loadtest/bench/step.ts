import { Simulation } from "../../server/sim/simulation.ts";
import { classicScenario, LARGE, SMALL, settledClassic } from "./flocks.ts";
import { bestWarmTimes, figure, perBird, quantile, type Row } from "./measure.ts";
import { ScalarGrid } from "./scalar-grid.ts";

const SAME_VELOCITY = 1e-3;
/** The rest may differ: a neighbour right on a radius can round either way, and a crush is sampled. */
const SAME_SHARE = 0.99;
/** A shared processor has slow spells of seconds, which cost SIMD more than scalar code. This spans several. */
const SAMPLING_MS = 12_000;

/** A whole `classic` step against the scalar grid. */
export function* step(): Generator<Row> {
  for (const birds of [SMALL, LARGE]) {
    const settled = settledClassic(birds).checkpoint();
    const spells: { ours: number; scalar: number; neighbours: number }[] = [];
    for (const ends = performance.now() + SAMPLING_MS; performance.now() < ends; ) {
      const simulation = Simulation.restore(settled);
      const grid = new ScalarGrid(classicScenario(birds), simulation.birds());
      checkSameResult(simulation, grid);
      const [ours, scalar] = bestWarmTimes(6, [() => simulation.step(), () => grid.step()]);
      spells.push({ ours, scalar, neighbours: grid.neighbours });
    }
    const ours = Math.min(...spells.map((spell) => spell.ours));
    const scalar = Math.min(...spells.map((spell) => spell.scalar));
    const median = quantile(
      spells.map((spell) => spell.scalar / spell.ours),
      0.5,
    );
    yield {
      measure: `Step against a scalar grid, ${figure(birds)} birds`,
      value: scalar / ours,
      unit: "times as fast",
      target: { atLeast: 4 },
      detail: `${perBird(ours, birds)} against ${perBird(scalar, birds)}; ${Math.round(spells[0].neighbours)} neighbours; median spell ${figure(median)} times`,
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
