import { checkedCheckpoint } from "../../server/sim/checked-checkpoint.ts";
import type { Simulation } from "../../server/sim/simulation.ts";
import { earlierBuild, earlierCommit, FIRST_RELEASE, importBuilt } from "./earlier-build.ts";
import { flown, murmurationOf, ruleBasedSpaces, SMALL } from "./flocks.ts";
import { pairedRatio, perBird, type Row } from "./measure.ts";

const SETTLING_TICKS = 100;
const PAIRS = 41;

/** Each model's step against an earlier commit's, from one checkpoint. */
export async function* earlierSteps(): AsyncIterable<Row> {
  const earlier = await importBuilt<{ Simulation: typeof Simulation }>(
    earlierBuild(),
    "server/sim/simulation.js",
  );
  const flocks = [...ruleBasedSpaces(), { name: "murmuration", create: murmurationOf }];
  for (const { name, create } of flocks) {
    const now = flown(create(SMALL), SETTLING_TICKS);
    const saved = checkedCheckpoint(now.checkpoint());
    const before = new earlier.Simulation(saved.state.scenario, {}, saved);
    const { value, spread, times } = pairedRatio(
      PAIRS,
      () => before.step(),
      () => now.step(),
    );
    yield {
      measure: `Step against ${earlierCommit()}, ${name}`,
      value,
      unit: "times as fast",
      target: name === "turning 3D" && earlierCommit() === FIRST_RELEASE ? { atLeast: 1.5 } : undefined,
      detail: `${spread}; ${perBird(times[1], SMALL)} against ${perBird(times[0], SMALL)}`,
    };
  }
}
