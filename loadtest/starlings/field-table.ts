import { chooseScenario } from "../../server/room/flock/scenario-choice.ts";
import { Simulation } from "../../server/sim/simulation.ts";
import { DEFAULT_LIMITS, TICKS_PER_SECOND } from "../../shared/protocol/limits.ts";
import { figure, quantile, type Row } from "../bench/measure.ts";
import { correlationShare, meanSpeed, principalAxes } from "./shape.ts";
import { attack, calmShare } from "./wave.ts";

/** The model was tuned on the seeds from 1 to 5. */
const SEEDS = Array.from({ length: 10 }, (_, nth) => 201 + nth);
const SECONDS = { settling: 30, between: 4, all: 90 };
const BIRDS = 1500;

interface Moment {
  width: number;
  length: number;
  level: number;
  polarization: number;
  nearest: number;
  speed: number;
  correlation: number;
}

function momentOf(simulation: Simulation): Moment {
  const birds = simulation.birds();
  const [thin, middle, long] = principalAxes(birds);
  const { polarization = Number.NaN, nearestNeighbour = Number.NaN } = simulation.metrics();
  return {
    width: middle.spread / thin.spread,
    length: long.spread / thin.spread,
    level: Math.abs(thin.direction[2]),
    polarization,
    nearest: nearestNeighbour,
    speed: meanSpeed(birds),
    correlation: correlationShare(birds),
  };
}

export function undisturbedFlight(
  birds: number,
  seed: number,
): { simulation: Simulation; moments: Moment[] } {
  const simulation = new Simulation(
    chooseScenario({ scenario: { model: "wings", birds, seed } }, DEFAULT_LIMITS),
  );
  const moments: Moment[] = [];
  for (let seconds = SECONDS.settling + SECONDS.between; seconds <= SECONDS.all; seconds += SECONDS.between) {
    while (simulation.tick < seconds * TICKS_PER_SECOND) simulation.step();
    moments.push(momentOf(simulation));
  }
  return { simulation, moments };
}

function row(
  measure: string,
  values: number[],
  unit: string,
  field: string,
  [atLeast, atMost]: number[] = [],
): Row {
  // A wave that went nowhere has no speed, and counts as the slowest.
  const [low, value, high] = [0.25, 0.5, 0.75].map((share) =>
    quantile(
      values.map((each) => each || 0),
      share,
    ),
  );
  return {
    measure,
    value,
    unit,
    target: { atLeast, atMost },
    detail: `field: ${field}; middle half ${figure(low)} to ${figure(high)}`,
  };
}

/** The `wings` model beside the figures for real starlings. */
export function* fieldTable(): Iterable<Row> {
  const flights = SEEDS.map((seed) => undisturbedFlight(BIRDS, seed));
  const all = (name: keyof Moment, from = flights): number[] =>
    from.flatMap(({ moments }) => moments.map((moment) => moment[name]));
  yield row("Width over thickness", all("width"), "", "2.8 ± 0.4", [2, 3.6]);
  yield row("Length over thickness", all("length"), "", "5.6 ± 1.0", [3.6, 7.6]);
  yield row("Thin axis · vertical", all("level"), "", "0.93 ± 0.04", [0.85]);
  yield row("Polarization", all("polarization"), "", "0.96 ± 0.03", [0.9, 0.995]);
  yield row("Nearest neighbour", all("nearest"), "m", "0.68 to 1.51", [0.68, 1.51]);
  yield row("Speed", all("speed"), "m/s", "6.9 to 15.2", [6.9, 15.2]);
  for (const birds of [500, BIRDS, 4000]) {
    const from = birds === BIRDS ? flights : SEEDS.map((seed) => undisturbedFlight(birds, seed));
    yield row(
      `Correlation length over extent, ${figure(birds)} birds`,
      all("correlation", from),
      "",
      "0.35",
      [0.25, 0.45],
    );
  }
  const calm = flights.map(({ simulation }) => 100 * calmShare(simulation));
  const waves = flights.map(({ simulation }) => attack(simulation));
  yield row(
    "A wave's speed away from the falcon",
    waves.map(({ speed }) => speed),
    "m/s",
    "3.7 to 25, mean 13",
    [5, 25],
  );
  yield row(
    "Birds that the wave reaches",
    waves.map(({ share }) => 100 * share),
    "%",
    "none",
    [50],
  );
  yield row("Birds that roll like that with no falcon", calm, "%", "none");
}
