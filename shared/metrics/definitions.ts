import type { Scenario } from "../scenario/scenario.ts";
import { MAX_WEIGHT } from "../scenario/weights.ts";
import {
  flockCount,
  inheritedMean,
  inheritedSpread,
  milling,
  nearestNeighbour,
  polarization,
} from "./formulas.ts";
import type { Observation } from "./observation.ts";

/** Which scenarios report a metric. */
export interface Requirement {
  /** Completes the sentence "This step needs a scenario ...". */
  phrase(metric: string): string;
  metBy(scenario: Scenario): boolean;
}

export interface PlotStyle {
  /** Lower numbers come first, and a projector has room for only the first few. */
  order: number;
  colour: string;
  /** The least that the axis shows. It grows to fit. */
  top: number;
  /** Another metric, drawn as a band on either side of this one. */
  band?: string;
}

export interface Metric {
  /** Gives a finite number, even for a flock of no birds. */
  compute(observation: Observation): number;
  /** A lesson's goal on a metric from 0 to 1 is checked to be a share, and not a percentage. */
  range: readonly [least: number, most: number];
  /** Shown beside a plot. 0 marks a count, which `flockroom run` also prints whole. */
  decimals: number;
  /** Without it, every scenario reports the metric. */
  needs?: Requirement;
  /** Whether a lesson may set a goal on it. */
  goal: boolean;
  /** A plotted metric needs its words in `why.ts` of each language. */
  plot?: PlotStyle;
}

const LIFE: Requirement = { phrase: () => 'with "life"', metBy: ({ life }) => Boolean(life) };

const PREDATORS: Requirement = {
  phrase: () => 'with "predators" or "life"',
  metBy: ({ predators, life }) => predators !== undefined || Boolean(life),
};

const models = (...names: string[]): Requirement => ({
  phrase: (metric) => `whose model measures "${metric}"`,
  metBy: ({ model }) => names.includes(model),
});

const SHARE = [0, 1] as const;
const UNBOUNDED = [0, Infinity] as const;
const INHERITED = { range: [0, MAX_WEIGHT], decimals: 2, needs: LIFE, goal: true } as const;
const FORMATION = { range: UNBOUNDED, needs: models("v-formation"), goal: true } as const;

const DEFINITIONS = {
  polarization: {
    compute: polarization,
    range: SHARE,
    decimals: 2,
    goal: true,
    plot: { order: 80, colour: "#5cc8ff", top: 1 },
  },
  milling: {
    compute: milling,
    range: SHARE,
    decimals: 2,
    goal: true,
    plot: { order: 90, colour: "#d9c7ff", top: 1 },
  },
  nearestNeighbour: {
    compute: nearestNeighbour,
    range: UNBOUNDED,
    decimals: 1,
    goal: true,
    plot: { order: 100, colour: "#ff9d85", top: 1 },
  },
  flocks: {
    compute: flockCount,
    range: UNBOUNDED,
    decimals: 0,
    goal: true,
    plot: { order: 110, colour: "#ffe066", top: 4 },
  },
  population: {
    compute: ({ population }) => population.ids.length,
    range: UNBOUNDED,
    decimals: 0,
    needs: LIFE,
    goal: true,
    plot: { order: 30, colour: "#8fe39b", top: 10 },
  },
  separationMean: {
    ...INHERITED,
    compute: inheritedMean("separation"),
    plot: { order: 40, colour: "#ff9d85", top: 1, band: "separationSpread" },
  },
  separationSpread: { ...INHERITED, compute: inheritedSpread("separation") },
  alignmentMean: {
    ...INHERITED,
    compute: inheritedMean("alignment"),
    plot: { order: 10, colour: "#5cc8ff", top: 1, band: "alignmentSpread" },
  },
  alignmentSpread: { ...INHERITED, compute: inheritedSpread("alignment") },
  cohesionMean: {
    ...INHERITED,
    compute: inheritedMean("cohesion"),
    plot: { order: 20, colour: "#ffe066", top: 1, band: "cohesionSpread" },
  },
  cohesionSpread: { ...INHERITED, compute: inheritedSpread("cohesion") },
  vm: {
    ...FORMATION,
    compute: ({ terms }) => terms.vm,
    decimals: 3,
    plot: { order: 50, colour: "#5cc8ff", top: 0.1 },
  },
  cv: {
    ...FORMATION,
    compute: ({ terms }) => terms.cv,
    decimals: 2,
    plot: { order: 60, colour: "#ff9d85", top: 1 },
  },
  ub: {
    ...FORMATION,
    compute: ({ terms }) => terms.ub,
    decimals: 2,
    plot: { order: 70, colour: "#ffe066", top: 2 },
  },
  j: { ...FORMATION, compute: ({ terms }) => terms.j, decimals: 3 },
  // The goal of this name counts only its own step's catches, so the room measures that one.
  catches: {
    compute: ({ catches }) => catches,
    range: UNBOUNDED,
    decimals: 0,
    needs: PREDATORS,
    goal: false,
  },
  // This is the order of the columns in CSV files, so a new metric goes last.
} satisfies Record<string, Metric>;

type Definitions = typeof DEFINITIONS;

export type PlottedMetric = {
  [Name in keyof Definitions]: Definitions[Name] extends { plot: object } ? Name : never;
}[keyof Definitions];

/** Every metric by name. `flockroom run`, the plots, lesson goals, CSV files and schemas all read this. */
export const METRICS: Readonly<Record<string, Metric>> = DEFINITIONS;

/** The names of the metrics that a scenario reports, in the order of their definitions. */
export function metricsOf(scenario: Scenario): string[] {
  return Object.keys(METRICS).filter((name) => METRICS[name].needs?.metBy(scenario) ?? true);
}
