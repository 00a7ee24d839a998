import { flown, MEDIUM, murmurationOf, ruleBasedSpaces } from "./flocks.ts";
import { figure, pairedRatio, perBird, type Row } from "./measure.ts";

const SETTLING_TICKS = 100;
const PAIRS = 31;

/** What it costs to find each bird's seven nearest within a cone, beside taking all within a radius. */
export function* nearest(): Generator<Row> {
  const [{ create }] = ruleBasedSpaces().filter(({ name }) => name === "classic 3D");
  const [starlings, classic] = [murmurationOf, create].map((make) => flown(make(MEDIUM), SETTLING_TICKS));
  const { value, spread, times } = pairedRatio(
    PAIRS,
    () => starlings.step(),
    () => classic.step(),
  );
  yield {
    measure: `Seven nearest against classic 3D, ${figure(MEDIUM)} birds`,
    value,
    unit: "times as long",
    target: { atMost: 2.5 },
    detail: `${spread}; ${perBird(times[0], MEDIUM)} against ${perBird(times[1], MEDIUM)}`,
  };
}
