import { restoreSimulation } from "../../server/sim/restore.ts";
import type { Simulation } from "../../server/sim/simulation.ts";
import { ThreadTeam } from "../../server/sim/threads/team.ts";
import { flown, LARGE, MEDIUM, murmurationOf, settledClassic } from "./flocks.ts";
import { figure, pairedRatio, perBird, type Row, wallMilliseconds } from "./measure.ts";

const PAIRS = 41;
/** A room takes this many ticks in a row. */
const TICKS = 2;

/** Two threads against one, by the clock on the wall, so it needs two cores with nothing else to do. */
export async function* threads(): AsyncIterable<Row> {
  const flocks: [string, number, () => Simulation][] = [
    ["classic", MEDIUM, () => settledClassic(MEDIUM)],
    ["classic", LARGE, () => settledClassic(LARGE)],
    ["murmuration", MEDIUM, () => flown(murmurationOf(MEDIUM), 100)],
  ];
  const team = new ThreadTeam(2);
  try {
    for (const [name, birds, create] of flocks) {
      const one = create();
      const two = restoreSimulation(one.checkpoint(), team);
      const { value, spread, times } = pairedRatio(
        PAIRS,
        () => flown(one, TICKS),
        () => flown(two, TICKS),
        wallMilliseconds,
      );
      if (Buffer.compare(one.checkpoint(), two.checkpoint()) !== 0)
        throw new Error("The threads changed the flight.");
      yield {
        measure: `Two threads against one, ${figure(birds)} ${name} birds`,
        value,
        unit: "times as fast",
        target: { atLeast: 1.6 },
        detail: `${spread}; ${perBird(times[1] / TICKS, birds)} against ${perBird(times[0] / TICKS, birds)}`,
      };
    }
  } finally {
    await team.close();
  }
}
