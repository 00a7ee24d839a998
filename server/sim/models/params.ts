import type { ParamSpec } from "../../../shared/scenario/model-spec.ts";

/** Float32 positions in a world of ordinary size stay meaningful within these. */
const LENGTH = { min: 0.01, max: 10_000 };
const SPEED = { min: 0.01, max: 100 };

export function numberParam(description: string, value: number, min: number, max: number): ParamSpec {
  return { description, default: value, range: { min, max } };
}

export function visionParam(value: number): ParamSpec {
  return numberParam("How far a bird sees", value, LENGTH.min, LENGTH.max);
}

export function separationRadiusParam(value: number): ParamSpec {
  return numberParam("How close is too close", value, 0, LENGTH.max);
}

export function speedParam(description: string, value: number): ParamSpec {
  return numberParam(description, value, SPEED.min, SPEED.max);
}

export function minSpeedParam(value: number): ParamSpec {
  return numberParam("The slowest that a bird flies, in units per tick", value, 0, SPEED.max);
}

export function strengthParams(
  separation: number,
  alignment: number,
  cohesion: number,
): Record<string, ParamSpec> {
  return {
    separation: numberParam("How hard a bird steers away from those too close", separation, 0, 10),
    alignment: numberParam("How quickly a bird matches its neighbours' velocity", alignment, 0, 1),
    cohesion: numberParam("How hard a bird steers towards its neighbours", cohesion, 0, 1),
  };
}

export function obstacleParams(avoid: number, avoidRange: number): Record<string, ParamSpec> {
  return {
    avoid: numberParam("How hard an obstacle pushes a bird at its surface", avoid, 0, SPEED.max),
    avoidRange: numberParam("How far from its surface an obstacle is felt", avoidRange, 0, LENGTH.max),
  };
}
