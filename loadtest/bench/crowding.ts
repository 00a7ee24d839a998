import type { Simulation } from "../../server/sim/simulation.ts";
import { flown, neighboursIn, SMALL, scenarioOf, settle, settledClassic } from "./flocks.ts";
import { figure, pairedRatio, perBird, type Row } from "./measure.ts";

const weights = { separation: 0, alignment: 1, cohesion: 3 };
const COLLAPSING_TICKS = 600;

/** What the most crowding vote does to a step. */
export function* crowding(): Generator<Row> {
  const voted = settledClassic(SMALL);
  voted.apply({ type: "weights", weights });
  const measure = `Step with cohesion 3 and separation 0, ${figure(SMALL)} birds`;
  yield againstSettled(measure, flown(voted, COLLAPSING_TICKS));
  // In a roomy world the vote makes many small clumps; in the default world it makes a crush.
  const crush = settle(scenarioOf({ model: "classic", birds: SMALL, weights }));
  yield againstSettled("The same in the default 800 x 600 world", crush);
}

function againstSettled(measure: string, crowded: Simulation): Row {
  const settled = settledClassic(SMALL);
  const { value, spread, times } = pairedRatio(
    15,
    () => crowded.step(),
    () => settled.step(),
  );
  return {
    measure,
    value,
    unit: "settled steps",
    target: { atMost: 4 },
    detail: `${spread}; ${perBird(times[0], SMALL)}; ${figure(neighboursIn(crowded))} neighbours`,
  };
}
