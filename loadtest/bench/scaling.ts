import { flown, LARGE, ruleBasedSpaces, SMALL } from "./flocks.ts";
import { figure, pairedTimes, perBird, type Row, ratioOf } from "./measure.ts";

const SETTLING_TICKS = 100;

/** Whether ten times the birds, at the same density, take ten times as long. */
export function* scaling(): Generator<Row> {
  for (const { name, create } of ruleBasedSpaces()) {
    const [small, large] = [SMALL, LARGE].map((birds) => flown(create(birds), SETTLING_TICKS));
    const pairs = pairedTimes(
      11,
      () => large.step(),
      () => small.step(),
    );
    const { value, spread, times } = ratioOf(pairs.map(([many, few]) => [many / LARGE, few / SMALL]));
    yield {
      measure: `Time per bird at ${figure(LARGE)} against ${figure(SMALL)}, ${name}`,
      value,
      unit: "times",
      target: { atMost: 1.5 },
      detail: `${spread}; ${perBird(times[0], 1)} against ${perBird(times[1], 1)}`,
    };
  }
}
