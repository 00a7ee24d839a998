import { LARGE, settledClassic } from "./flocks.ts";
import { bestWarmTimes, figure, type Row } from "./measure.ts";

/** What a room pays, twice a second, for its live plots. */
export function* metrics(): Generator<Row> {
  const simulation = settledClassic(LARGE);
  const [step, measuring] = bestWarmTimes(8, [() => simulation.step(), () => simulation.metrics()]);
  yield {
    measure: `Measuring the flock, ${figure(LARGE)} birds`,
    value: measuring / step,
    unit: "steps",
    detail: `${figure(measuring)} ms`,
  };
}
