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

export function wallMilliseconds(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export interface Ratio {
  /** The median of the pairs' ratios, first over second. */
  value: number;
  /** The range of the middle half of them, in words. */
  spread: string;
  /** The median of each side. */
  times: [number, number];
}

export function ratioOf(pairs: [first: number, second: number][]): Ratio {
  const ratios = pairs.map(([first, second]) => first / second);
  const median = (side: number): number =>
    quantile(
      pairs.map((pair) => pair[side]),
      0.5,
    );
  return {
    value: quantile(ratios, 0.5),
    spread: `middle half ${figure(quantile(ratios, 0.25))} to ${figure(quantile(ratios, 0.75))}`,
    times: [median(0), median(1)],
  };
}

/** The first pairs are thrown away, since the compiler is still at work. */
const WARM_UP_PAIRS = 5;

/**
 * Times two sides in turn, so that a slow spell of the machine hits both. Each goes once untimed first, so
 * that neither is timed on a cache that the other emptied.
 */
export function pairedTimes(
  pairs: number,
  first: () => void,
  second: () => void,
  time = milliseconds,
): [number, number][] {
  const warmTime = (side: () => void): number => {
    side();
    return time(side);
  };
  return Array.from({ length: WARM_UP_PAIRS + pairs }, (): [number, number] => [
    warmTime(first),
    warmTime(second),
  ]).slice(WARM_UP_PAIRS);
}

export function pairedRatio(...sides: Parameters<typeof pairedTimes>): Ratio {
  return ratioOf(pairedTimes(...sides));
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
  return `${figure((ms * 1e6) / birds)} ns per bird`;
}
