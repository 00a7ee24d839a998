import type { Flock } from "../../server/sim/models/model.ts";
import { Random } from "../../server/sim/random.ts";
import { Simulation } from "../../server/sim/simulation.ts";
import { BirdTag } from "../../shared/codec/frame.ts";
import type { Metrics } from "../../shared/protocol/readings.ts";
import { PRESETS } from "../../shared/scenario/presets.ts";
import type { ScenarioInput } from "../../shared/scenario/scenario.ts";
import { RULES } from "../../shared/scenario/weights.ts";
import { flown, scenarioOf } from "./flocks.ts";
import { figure, type Row } from "./measure.ts";

const SEEDS = Array.from({ length: 12 }, (_, at) => 101 + at);
const TICKS = 12_000;
const LONG_TICKS = 100_000;

function preset(changes: Partial<ScenarioInput>): Simulation {
  return new Simulation(scenarioOf({ ...PRESETS.life.scenario, ...changes }));
}

/**
 * The control: predators chase, frighten and kill as ever, but each victim trades its weights with a random
 * survivor. So catches remove weights at random.
 */
function flownWithBlindCatches(simulation: Simulation, random: Random): Simulation {
  const { flock } = simulation as unknown as { flock: Flock };
  for (let tick = 0; tick < TICKS; tick++) {
    const before = simulation.frame().birds.tag.slice();
    simulation.step();
    for (const { position } of simulation.takeHappenings()) {
      // An absent bird is still where it was last seen.
      const { x, y, tag } = simulation.frame().birds;
      const gap = (id: number): number => Math.hypot(x[id] - position[0], y[id] - position[1]);
      const died = [...tag.keys()].filter(
        (id) => tag[id] === BirdTag.ABSENT && before[id] !== BirdTag.ABSENT,
      );
      const [victim] = died.sort((a, b) => gap(a) - gap(b));
      const live = flock.save();
      const survivor = live.id[Math.floor(random.next() * live.id.length)];
      for (const rule of RULES) live[rule][survivor] = live[rule][victim];
    }
  }
  return simulation;
}

function meanOf(runs: Metrics[], name: string): number {
  return runs.reduce((sum, run) => sum + run[name], 0) / runs.length;
}

function* selection(): Generator<Row> {
  const arms = {
    hunted: SEEDS.map((seed) => flown(preset({ seed }), TICKS).metrics()),
    "no predators": SEEDS.map((seed) => flown(preset({ seed, predators: 0 }), TICKS).metrics()),
    "blind catches": SEEDS.map((seed) => flownWithBlindCatches(preset({ seed }), new Random(seed)).metrics()),
  };
  for (const name of [...RULES.map((rule) => `${rule}Mean`), "nearestNeighbour", "population", "catches"]) {
    for (const [arm, runs] of Object.entries(arms)) {
      const values = runs.map((run) => run[name]);
      const below = values.filter((value, at) => value < arms.hunted[at][name]).length;
      const against = runs === arms.hunted ? "" : `; below hunted in ${below} of ${SEEDS.length} seeds`;
      yield {
        measure: `${name} at tick ${figure(TICKS)}, ${arm}`,
        value: meanOf(runs, name),
        unit: "",
        detail: `${figure(Math.min(...values))} to ${figure(Math.max(...values))}${against}`,
      };
    }
  }
  for (const arm of ["no predators", "blind catches"] as const) {
    yield {
      measure: `Inherited alignment, hunted against ${arm}`,
      value: meanOf(arms.hunted, "alignmentMean") / meanOf(arms[arm], "alignmentMean"),
      unit: "times",
      target: { atLeast: 1.5 },
    };
  }
}

function* endurance(): Generator<Row> {
  const simulation = preset({});
  const cap = simulation.stage.birds;
  const counts = Array.from({ length: LONG_TICKS }, () => {
    const { tag } = flown(simulation, 1).frame().birds;
    return tag.reduce((living, one) => living + Number(one !== BirdTag.ABSENT), 0);
  }).sort((a, b) => a - b);
  const detail = `median ${counts[LONG_TICKS / 2]}, most ${counts.at(-1)}, cap ${cap}`;
  yield {
    measure: `Fewest birds in ${figure(LONG_TICKS)} ticks`,
    value: counts[0],
    unit: "birds",
    target: { atLeast: 20 },
    detail,
  };
  const full = counts.filter((count) => count >= 0.98 * cap).length;
  yield {
    measure: "Ticks within 2% of the cap",
    value: (100 * full) / LONG_TICKS,
    unit: "%",
    target: { atMost: 5 },
  };
}

/** Whether the `life` preset lasts, and whether it is catches that make its birds flock. */
export function* life(): Generator<Row> {
  yield* endurance();
  yield* selection();
}
