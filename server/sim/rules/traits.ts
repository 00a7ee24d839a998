import type { Display } from "../../../shared/protocol/stage.ts";
import type { ModelSpec } from "../../../shared/scenario/model-spec.ts";
import type { Edges, Scenario, World } from "../../../shared/scenario/scenario.ts";
import type { Range } from "../models/saved-columns.ts";
import type { Passes } from "./hunting.ts";

/** What the shared machinery needs to know of a rule-based model, besides its kernel. */
export interface RuleTraits {
  spec: ModelSpec;
  /** Unless the scenario says otherwise. */
  edges: Edges;
  /** Whether birds steer round an obstacle ahead, as well as being pushed by it. */
  looksAhead: boolean;
  /** Whether a bird may stay at rest. If not, one that is given no velocity sets off in a seeded direction. */
  mayRest(params: NumericParams): boolean;
  measures(params: NumericParams): Measures;
  /** What each bird carries from tick to tick besides its motion. Each starts at 0, and a `roll` is streamed. */
  carried?: Record<string, Range>;
  /** Without this, automatic predators hunt all the time. */
  passes?: Passes;
  display?(scenario: Scenario): Display;
}

/** Parameters as the kernel takes them: a word is -1 if it is the first of its list, -2 if the second. */
export type NumericParams = Record<string, number>;

export interface Measures {
  vision: number;
  /** The fastest that a bird keeps up. */
  speed: number;
  startSpeed: number;
  /** If the birds start as one flock: about how far apart they are. */
  startSpacing?: number;
  /** If a bird has a true size. */
  birdSize?: number;
  /** The radius that the grid is cut for, if most searches are not as wide as vision. */
  searchRadius?: number;
}

/** The world's size along each of its axes. */
export function sizesOf({ width, height, depth }: World): number[] {
  return depth === undefined ? [width, height] : [width, height, depth];
}
