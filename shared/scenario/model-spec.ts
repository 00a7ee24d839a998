import type { World } from "./scenario.ts";

/** One parameter, declared once: validation, the controls and the reference table all read this. */
export interface ParamSpec {
  description: string;
  default: number | string;
  /** The default in a world with depth, where that differs. */
  default3d?: number | string;
  /** Absent when only words are allowed. */
  range?: { min: number; max: number; integer?: boolean };
  words?: readonly string[];
}

export interface SpaceDefaults {
  world: World;
  birds: number;
}

/** The scenario fields that extend a model. */
export const OPTIONS = [
  "edges",
  "visionCone",
  "waypoint",
  "stragglers",
  "species",
  "banking",
  "predators",
  "life",
] as const;
export type Option = (typeof OPTIONS)[number];
/** For a model whose rules cannot take a weight for each bird. */
export const OPTIONS_BUT_LIFE = OPTIONS.filter((option) => option !== "life");

/** What a model says of itself, as plain data that can travel to a browser. */
export interface ModelSpec {
  name: string;
  title: string;
  summary: string;
  /** One entry for each space that the model runs in; a scenario without a world gets the first. */
  spaces: readonly SpaceDefaults[];
  maxBirds?: number;
  /** For a model without a `vision`, which otherwise limits the world. */
  longestSide?: number;
  options: readonly Option[];
  params: Readonly<Record<string, ParamSpec>>;
}
