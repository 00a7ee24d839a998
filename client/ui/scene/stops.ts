import type { ParamSpec } from "../../../shared/scenario/model-spec.ts";

type Range = NonNullable<ParamSpec["range"]>;

const ROUND_STEPS = [1, 2, 2.5, 5, 10];
const MOST_STOPS = 80;
/** The allowed range is there to keep the arithmetic safe; the interesting part lies near the default. */
const DEFAULTS_SPANNED = 4;
const SPAN_WITHOUT_DEFAULT = 5;

const COUNT_STEPS = [1, 1.5, 2, 3, 4, 5, 7];
const MOST_BIRDS_BY_SLIDER = 20_000;

const tidy = (value: number): number => Number(value.toPrecision(6));

/** Round values, evenly spaced, over the whole range. */
export function evenStops({ min, max, integer }: Range): number[] {
  if (max <= min) return [min];
  const least = Math.max((max - min) / MOST_STOPS, integer ? 1 : 0);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step =
    ROUND_STEPS.map((round) => round * decade).find(
      (size) => size >= least && (!integer || Number.isInteger(size)),
    ) ?? least;
  const stops = [min];
  for (let n = Math.floor(min / step) + 1; tidy(n * step) < max; n++) {
    if (tidy(n * step) > min) stops.push(tidy(n * step));
  }
  return [...stops, max];
}

export function paramStops(range: Range, usual: number): number[] {
  const reach = usual > 0 ? usual * DEFAULTS_SPANNED : range.min + SPAN_WITHOUT_DEFAULT;
  return evenStops({ ...range, max: Math.min(range.max, tidy(reach)) });
}

/** Each count in a small flock, and ever larger steps in a big one. */
export function birdStops(maxBirds: number): number[] {
  if (maxBirds <= MOST_STOPS) return evenStops({ min: 1, max: maxBirds, integer: true });
  const counts = [1, 10, 100, 1_000, 10_000].flatMap((decade) => COUNT_STEPS.map((step) => step * decade));
  return counts.filter(
    (count) => Number.isInteger(count) && count <= Math.min(maxBirds, MOST_BIRDS_BY_SLIDER),
  );
}
