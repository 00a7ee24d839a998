import { MODEL_SPECS } from "../../server/sim/models/registry.ts";
import { Random } from "../../server/sim/random.ts";
import { Simulation } from "../../server/sim/simulation.ts";
import { readScenario } from "../../shared/scenario/parse.ts";
import { classicScenario, flown, LARGE, SMALL } from "./flocks.ts";
import { figure, pairedRatio, type Row } from "./measure.ts";

/** Ten times the input may cost this much: the same for each item, within the room that step times get. */
const target = { atMost: 15 };

function row(measure: string, [usual, tenfold]: number[], unit: string): Row {
  const detail = `${figure(tenfold)} ${unit} against ${figure(usual)}`;
  return { measure, value: tenfold / usual, unit: "times", target, detail };
}

function timedRow(measure: string, pairs: number, [usual, tenfold]: (() => void)[]): Row {
  const { value, spread, times } = pairedRatio(pairs, tenfold, usual);
  const detail = `${spread}; ${figure(times[0])} ms against ${figure(times[1])}`;
  return { measure, value, unit: "times", target, detail };
}

/** What the largest inputs cost beside ones a tenth their size. */
export function* tenfold(): Generator<Row> {
  const kept: Simulation[] = [];
  const megabytes = [SMALL, LARGE].map((birds) => {
    const before = process.memoryUsage().external;
    kept.push(new Simulation(classicScenario(birds)));
    return (process.memoryUsage().external - before) / 1e6;
  });
  yield row("Memory of 100,000 birds against 10,000", megabytes, "MB");

  const readings = kept.map((simulation, index) => {
    const file = Buffer.from(
      JSON.stringify({ ...classicScenario([SMALL, LARGE][index]), birds: simulation.birds() }),
    );
    return () => readScenario(file, "listed.json", MODEL_SPECS);
  });
  yield timedRow("Reading 100,000 listed birds against 10,000", 5, readings);

  const steps = [50, 500].map((people) => {
    const scenario = classicScenario(2000);
    const simulation = new Simulation(scenario);
    const random = new Random(people);
    const spot = (): { x: number; y: number } => ({
      x: random.between(0, scenario.world.width),
      y: random.between(0, scenario.world.height),
    });
    for (let slot = 0; slot < people; slot++) {
      simulation.apply({ type: "avatar", slot, role: slot % 5 === 4 ? "predator" : "leader", at: spot() });
      simulation.apply({ type: "steer", slot, ...spot() });
      for (const id of [`${slot}a`, `${slot}b`])
        simulation.apply({ type: "obstacle", id, radius: 20, ...spot() });
    }
    flown(simulation, 50);
    return () => simulation.step();
  });
  yield timedRow("Step with 500 avatars and 1,000 obstacles against a tenth", 21, steps);
}
