import { type ModelSpec, OPTIONS_BUT_LIFE, type ParamSpec } from "../../../../shared/scenario/model-spec.ts";
import { numberParam, obstacleParams, separationRadiusParam, speedParam, visionParam } from "../params.ts";

function turnParam(purpose: string, degrees: number): ParamSpec {
  const description = `The most that a bird turns ${purpose}, in degrees per tick`;
  return { ...numberParam(description, degrees, 0, 180), default3d: degrees / 4 };
}

export const spec: ModelSpec = {
  name: "turning",
  title: "Turning birds",
  summary: "Birds at one speed that can only turn, a few degrees at a time, as in NetLogo's Flocking.",
  spaces: [
    { world: { width: 71, height: 71 }, birds: 300 },
    { world: { width: 41, height: 41, depth: 25 }, birds: 200 },
  ],
  options: OPTIONS_BUT_LIFE,
  params: {
    speed: { ...speedParam("How fast every bird flies, in units per tick", 1), default3d: 0.625 },
    vision: { ...visionParam(5), default3d: 2.5 },
    separationRadius: { ...separationRadiusParam(1), default3d: 0.75 },
    separateTurn: turnParam("away from one too close", 1.5),
    alignTurn: turnParam("to match its neighbours", 5),
    cohereTurn: turnParam("towards its neighbours", 3),
    ...obstacleParams(0.3, 2.5),
  },
};
