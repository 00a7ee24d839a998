import type { Simulation } from "../../server/sim/simulation.ts";
import { flown, ruleBasedSpaces, SMALL } from "./flocks.ts";
import { figure, quantile, type Row } from "./measure.ts";

const FEW = SMALL / 10;
const WARM_UP_TICKS = 100;
const STEPS = 31;

/** Whether a steady step allocates more for more birds. */
export function* allocation(): Generator<Row> {
  for (const { name, create } of ruleBasedSpaces()) {
    const [few, many] = [FEW, SMALL].map((birds) => flown(create(birds), WARM_UP_TICKS)).map(bytesAStep);
    yield {
      measure: `Allocation in a step, ${name}`,
      value: Math.max(0, many - few) / (SMALL - FEW),
      unit: "bytes for each added bird",
      // Room for the noise of measuring; one boxed number a bird would be 12 or more.
      target: { atMost: 0.1 },
      detail: `${figure(few)} bytes at ${figure(FEW)} birds, ${figure(many)} at ${figure(SMALL)}`,
    };
  }
}

/** The median, because a collection during a step hides what it allocated. */
function bytesAStep(simulation: Simulation): number {
  const growth = Array.from({ length: STEPS }, () => {
    const before = bytesInUse();
    simulation.step();
    return Math.abs(bytesInUse() - before);
  });
  return quantile(growth, 0.5);
}

function bytesInUse(): number {
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
