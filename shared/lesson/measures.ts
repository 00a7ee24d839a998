import { METRICS, type Metric } from "../metrics/definitions.ts";

type Measure = Pick<Metric, "range" | "needs">;

/** What the class does to the flock. The room measures these, and not the simulation. */
const CLASS_MEASURES: Record<string, Measure> = {
  following: { range: [0, 1] },
  catches: { range: [0, Infinity] },
  atWaypoint: { range: [0, 1] },
};

const metrics = Object.entries(METRICS).filter(([, { goal }]) => goal);

/** What a lesson's goal can measure. Those that work in every scenario are offered first. */
export const GOAL_MEASURES: Readonly<Record<string, Measure>> = {
  ...Object.fromEntries(metrics.filter(([, { needs }]) => !needs)),
  ...CLASS_MEASURES,
  ...Object.fromEntries(metrics),
};
