/** One line of the report. A row without a target is there for comparison. */
export interface Row {
  measure: string;
  value: number;
  unit: string;
  target?: { atLeast?: number; atMost?: number };
  detail?: string;
}

/** Wall time counts other processes and CPU time counts V8's other threads, so the lesser is the truer. */
export function milliseconds(work: () => void): number {
  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  work();
  const wall = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuBefore);
  // Some systems count CPU time in whole timer ticks, which is too coarse for short work.
  return process.platform === "linux" && user + system > 0 ? Math.min(wall, (user + system) / 1000) : wall;
}

/** The best time of each side, in milliseconds. They take turns, so that a busy spell hits them alike. */
export function bestTimes(rounds: number, sides: (() => void)[]): number[] {
  const best = sides.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, side] of sides.entries()) best[index] = Math.min(best[index], milliseconds(side));
  }
  return best;
}

/** As `bestTimes`, but each side goes twice in a row, so that none is timed only on a cache that another emptied. */
export function bestWarmTimes(rounds: number, sides: (() => void)[]): number[] {
  const best = bestTimes(
    rounds,
    sides.flatMap((side) => [side, side]),
  );
  return sides.map((_, index) => Math.min(best[2 * index], best[2 * index + 1]));
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
}

export function figure(value: number): string {
  return value.toLocaleString(
    "en",
    value < 1000 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}

export function perBird(ms: number, birds: number): string {
  return `${figure((ms * 1e6) / birds)} ns a bird`;
}
