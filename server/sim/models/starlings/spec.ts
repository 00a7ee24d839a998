import { type ModelSpec, OPTIONS_BUT_LIFE } from "../../../../shared/scenario/model-spec.ts";
import { numberParam, obstacleParams, separationRadiusParam, speedParam, strengthParams } from "../params.ts";

export const spec: ModelSpec = {
  name: "starlings",
  title: "Starlings",
  summary: "A murmuration in 3D: each bird heeds the whole flock, or only its few nearest neighbours.",
  spaces: [{ world: { width: 4000, height: 3000, depth: 2000 }, birds: 300 }],
  options: OPTIONS_BUT_LIFE,
  params: {
    neighbours: {
      description: "How many of the nearest birds a bird matches and steers towards",
      default: "all",
      range: { min: 1, max: 64, integer: true },
      words: ["all"],
    },
    separationRadius: separationRadiusParam(100),
    ...strengthParams(1, 1 / 8, 1 / 100),
    maxSpeed: speedParam("Above this speed, in units per tick, a bird halves its velocity", 60),
    minSpeed: numberParam("Below this speed, in units per tick, a bird doubles its velocity", 15, 0, 100),
    boundary: numberParam(
      "How hard a bird is drawn back, for each unit that it is outside the world",
      0.02,
      0,
      1,
    ),
    ...obstacleParams(12, 300),
  },
};
