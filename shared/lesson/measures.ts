import { RULES } from "../scenario/weights.ts";

/** What a goal can measure in any model: the common metrics, and what the class does to the flock. */
export const COMMON_MEASURES = [
  "polarization",
  "milling",
  "nearestNeighbour",
  "flocks",
  "following",
  "catches",
  "atWaypoint",
];

/** The metrics that only one model reports. */
export const MODEL_MEASURES: Record<string, string[]> = { "v-formation": ["vm", "cv", "ub", "j"] };

/** The metrics of a scenario with life. */
export const LIFE_MEASURES = ["population", ...RULES.flatMap((rule) => [`${rule}Mean`, `${rule}Spread`])];

/** These run from 0 to 1. */
export const SHARES = ["polarization", "milling", "following", "atWaypoint"];
