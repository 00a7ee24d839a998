import { flown, LARGE, ruleBasedSpaces, SMALL } from "./flocks.ts";
import { bestWarmTimes, figure, perBird, type Row } from "./measure.ts";

const SETTLING_TICKS = 100;

/** Whether ten times the birds, at the same density, take ten times as long. */
export function* scaling(): Generator<Row> {
  for (const { name, create } of ruleBasedSpaces()) {
    const [small, large] = [SMALL, LARGE].map((birds) => flown(create(birds), SETTLING_TICKS));
    const [smallMs, largeMs] = bestWarmTimes(10, [() => small.step(), () => large.step()]);
    yield {
      measure: `Time a bird at ${figure(LARGE)} against ${figure(SMALL)}, ${name}`,
      value: largeMs / LARGE / (smallMs / SMALL),
      unit: "times",
      target: { atMost: 1.5 },
      detail: `${perBird(largeMs, LARGE)} against ${perBird(smallMs, SMALL)}`,
    };
  }
}
