import type { Rule } from "../scenario/weights.ts";

/** The metrics of `shared/metrics/definitions.ts`. Even the oldest recording has these four. */
export interface Metrics {
  polarization: number;
  milling: number;
  nearestNeighbour: number;
  flocks: number;
  [name: string]: number;
}

/** Why one bird turns as it does. */
export interface Inspection {
  bird: number;
  /** The ids of the birds that it heeds; the nearest 64 at most. */
  neighbours: number[];
  /** The change of velocity that each rule, and everything else together, asks for this tick. */
  pulls: Record<Rule | "other", number[]>;
  velocity: number[];
}

/** Something worth a ripple on the screen. `slot` says whose doing it is. */
export interface Happening {
  kind: "arrive" | "lead" | "catch" | "find";
  slot: number;
  position: number[];
  /** Of a catch: the slot of the person whose bird it was, if it was anybody's. */
  prey?: number;
}
