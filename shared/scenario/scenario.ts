import { DEFAULT_WEIGHTS, type Weights } from "./weights.ts";

export const SCENARIO_VERSION = 1;

/** The world spans 0 to its size on each axis. In 3D, x and y are the ground and z is the height. */
export interface World {
  width: number;
  height: number;
  depth?: number;
}

export const EDGES = ["soft", "wrapped", "walled"] as const;
export type Edges = (typeof EDGES)[number];

export const MAX_SPECIES = 4;
export const MAX_PREDATORS = 8;

export interface BirdStart {
  position: number[];
  velocity: number[];
}

export interface FixedPoint {
  position: [number, number];
  radius: number;
}

export type Params = Record<string, number | string>;

export interface LifeOption {
  /** At 1, the ground feeds about as many birds as the scenario starts with. */
  food: number;
  /** In ticks. */
  lifespan: number;
  /** The standard deviation of the change in each weight from parent to young. */
  mutation: number;
  /** The inherited weights round which the first birds are spread. */
  founders: Weights;
}

export const DEFAULT_LIFE: LifeOption = { food: 1, lifespan: 1800, mutation: 0.1, founders: DEFAULT_WEIGHTS };
export const LIFE_RANGES = {
  food: { min: 0, max: 3 },
  lifespan: { min: 300, max: 18_000, integer: true },
  mutation: { min: 0, max: 0.5 },
};
/** With life, a flock can grow to this many times the birds that it starts with. */
const MOST_GROWTH = 2;

/** A checked scenario with every default filled in. Written out as JSON, it reads back the same. */
export interface Scenario {
  version: typeof SCENARIO_VERSION;
  model: string;
  seed: number;
  world: World;
  birds: number | BirdStart[];
  obstacles: FixedPoint[];
  weights: Weights;
  params: Params;
  /** Absent: the model's own edges. */
  edges?: Edges;
  /** The full angle in degrees that a bird sees ahead of it. Absent: all round. */
  visionCone?: number;
  /** A point that draws every bird; at strength 1 it is a gentle, steady pull. */
  waypoint?: { position: number[]; strength: number };
  /** How much faster a bird with nobody in sight flies: 1.5 is half as fast again. */
  stragglers?: number;
  /** Bird i is of species i % species. It keeps clear of every bird but flocks only with its own kind. */
  species?: number;
  /** Draws birds rolling into their turns. */
  banking?: boolean;
  /** How many predators hunt by themselves. */
  predators?: number;
  /** Birds eat, age and breed, and the young inherit their weights. */
  life?: LifeOption;
}

/** A scenario as people write it: only the model is required. */
export type ScenarioInput = Partial<Omit<Scenario, "weights" | "life">> & {
  model: string;
  weights?: Partial<Weights>;
  life?: Partial<Omit<LifeOption, "founders">> & { founders?: Partial<Weights> };
};

export function birdCount({ birds }: Pick<Scenario, "birds">): number {
  return typeof birds === "number" ? birds : birds.length;
}

/** The most birds that there can ever be. Limits and budgets count this. */
export function mostBirds(scenario: Pick<Scenario, "birds" | "life">): number {
  return birdCount(scenario) * (scenario.life ? MOST_GROWTH : 1);
}
