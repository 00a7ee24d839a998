import { type ModelSpec, OPTIONS } from "../../../../shared/scenario/model-spec.ts";
import { obstacleParams, separationRadiusParam, speedParam, strengthParams, visionParam } from "../params.ts";

export const spec: ModelSpec = {
  name: "cruise",
  title: "Cruising birds",
  summary: "The three rules steer birds that never change speed, in a world that wraps round.",
  spaces: [{ world: { width: 800, height: 600 }, birds: 300 }],
  options: OPTIONS,
  params: {
    speed: speedParam("How fast every bird flies, in units per tick", 10 / 3),
    vision: visionParam(75),
    separationRadius: separationRadiusParam(12),
    ...strengthParams(0.05, 0.1, 0.01),
    ...obstacleParams(0.3, 25),
  },
};
