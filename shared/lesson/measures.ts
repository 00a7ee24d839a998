import { METRICS, type Metric } from "../metrics/definitions.ts";

export interface Measure extends Pick<Metric, "range" | "needs" | "decimals" | "goal"> {
  /** A `share` runs from 0 to 1, and people see it as a percentage. */
  unit?: "share" | "seconds" | "degrees";
}

const SHARE = { range: [0, 1], decimals: 2, unit: "share", goal: true } as const;
const COUNT = { range: [0, Infinity], decimals: 0, goal: true } as const;

/** What the class does to the flock. The room measures these, and not the simulation. */
const CLASS_MEASURES = {
  following: SHARE,
  catches: COUNT,
  atWaypoint: SHARE,
  /** Those of the catches that students made, and those in which a student's own bird was caught. */
  classCatches: COUNT,
  classLosses: COUNT,
  /** Catches per bird per minute. */
  risk: { ...COUNT, decimals: 2 },
  /** How long it took to meet the goal. */
  seconds: { ...COUNT, unit: "seconds", goal: false },
  /** The way that the flock flies, clockwise from the top of the screen. */
  heading: { range: [0, 360], decimals: 0, unit: "degrees", goal: false },
  modelPolarization: { range: [0, 1], decimals: 2, goal: false },
} satisfies Record<string, Measure>;

const metrics = Object.entries(METRICS).filter(([, { goal }]) => goal);

/** What a round can measure. Those that work in every scenario are offered first. */
export const MEASURES: Readonly<Record<string, Measure>> = {
  ...Object.fromEntries(metrics.filter(([, { needs }]) => !needs)),
  ...CLASS_MEASURES,
  ...Object.fromEntries(metrics),
};

export const GOAL_MEASURES: Readonly<Record<string, Measure>> = Object.fromEntries(
  Object.entries(MEASURES).filter(([, { goal }]) => goal),
);

export function isMeasure(name: string): boolean {
  return Object.hasOwn(MEASURES, name);
}

export function roundMeasure(measure: string, value: number): number {
  return Number(value.toFixed(MEASURES[measure].decimals));
}

const UNIT_STYLES = {
  share: { style: "percent", minimumFractionDigits: 0, maximumFractionDigits: 0 },
  seconds: { style: "unit", unit: "second", unitDisplay: "narrow" },
  degrees: { style: "unit", unit: "degree", unitDisplay: "narrow" },
} satisfies Record<string, Intl.NumberFormatOptions>;

/** With its unit. Goals, results and explanations all use this, so a measure reads the same everywhere. */
export function formatMeasure(measure: string, value: number, language: string): string {
  const { decimals, unit } = MEASURES[measure];
  return value.toLocaleString(language, {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    ...(unit && UNIT_STYLES[unit]),
  });
}
