import { type ModelSpec, OPTIONS } from "../../../../shared/scenario/model-spec.ts";
import {
  minSpeedParam,
  numberParam,
  obstacleParams,
  separationRadiusParam,
  speedParam,
  strengthParams,
  visionParam,
} from "../params.ts";

export const spec: ModelSpec = {
  name: "classic",
  title: "Classic boids",
  summary: "Each bird keeps its distance, matches its neighbours and steers towards them.",
  spaces: [
    { world: { width: 800, height: 600 }, birds: 60 },
    { world: { width: 800, height: 600, depth: 400 }, birds: 300 },
  ],
  options: OPTIONS,
  params: {
    vision: visionParam(60),
    separationRadius: separationRadiusParam(25),
    ...strengthParams(0.8, 0.08, 0.02),
    maxSpeed: speedParam("The fastest that a bird flies, in units per tick", 4),
    minSpeed: minSpeedParam(0),
    margin: numberParam("How far from a soft edge a bird starts to turn back", 50, 0, 10_000),
    turn: numberParam("How hard a bird turns back from a soft edge", 0.4, 0, 10),
    ...obstacleParams(0.4, 25),
  },
};
