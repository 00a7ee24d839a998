import { LARGE, settledClassic } from "./flocks.ts";
import { figure, pairedRatio, type Row } from "./measure.ts";

/** What a room pays, twice a second, for its live plots. */
export function* metrics(): Generator<Row> {
  const simulation = settledClassic(LARGE);
  const { value, spread, times } = pairedRatio(
    9,
    () => simulation.metrics(),
    () => simulation.step(),
  );
  yield {
    measure: `Measuring the flock, ${figure(LARGE)} birds`,
    value,
    unit: "steps",
    detail: `${spread}; ${figure(times[0])} ms`,
  };
}
