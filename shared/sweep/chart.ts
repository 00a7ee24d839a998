// What the projector's plot and the command's SVG file have in common.
import { METRICS } from "../metrics/definitions.ts";

const ROUND_STEPS = [1, 2, 5, 10];

/** The runs at one value of the varied field. */
export interface Point {
  value: number;
  results: number[];
}

export interface Summary extends Point {
  mean: number;
  least: number;
  most: number;
}

export interface Scale {
  ticks: number[];
  /** 0 at the first tick, and 1 at the last. */
  share(value: number): number;
}

/** Round values that reach from `from` to `to`, or just beyond, in about this many steps. */
export function roundTicks(from: number, to: number, steps: number, whole = false): number[] {
  const span = to - from || Math.abs(to) || 1;
  const rough = Math.max(span / steps, whole ? 1 : 0);
  const decade = 10 ** Math.floor(Math.log10(rough));
  // Without the slack, 3 × 0.1 would not count as reaching 0.3.
  const slack = 1e-9;
  const step = decade * (ROUND_STEPS.find((round) => round * decade >= rough * (1 - slack)) ?? 10);
  const first = Math.floor(from / step + slack);
  const last = Math.max(Math.ceil(to / step - slack), first + 1);
  return Array.from({ length: last - first + 1 }, (_, n) => Number(((first + n) * step).toPrecision(14)));
}

export function scaleOf(ticks: number[]): Scale {
  const [first, last] = [ticks[0], ticks[ticks.length - 1]];
  return { ticks, share: (value) => (value - first) / (last - first) };
}

/** Starts at 0, so that a small effect looks small. A share always reaches 1. */
export function metricScale(metric: string, summaries: Summary[]): Scale {
  const { range, decimals } = METRICS[metric];
  const top = range[1] === 1 ? 1 : Math.max(0, ...summaries.map(({ most }) => most)) || 1;
  const bottom = Math.min(0, ...summaries.map(({ least }) => least));
  return scaleOf(roundTicks(bottom, top, 6, decimals === 0));
}

/** The points that have results, from left to right. */
export function summarise(points: Point[]): Summary[] {
  return points
    .filter(({ results }) => results.length > 0)
    .map(({ value, results }) => ({
      value,
      results,
      mean: results.reduce((sum, result) => sum + result, 0) / results.length,
      least: Math.min(...results),
      most: Math.max(...results),
    }))
    .sort((a, b) => a.value - b.value);
}

/** SVG `points` for the line through the means, and for the band from the lowest run to the highest. */
export function outlinesOf(
  summaries: Summary[],
  x: (value: number) => number,
  y: (result: number) => number,
): { line: string; band: string } {
  const through = (part: "mean" | "least" | "most"): string[] =>
    summaries.map((summary) => `${x(summary.value).toFixed(2)},${y(summary[part]).toFixed(2)}`);
  return {
    line: through("mean").join(" "),
    band: [...through("most"), ...through("least").reverse()].join(" "),
  };
}
