import type { ModelSpec } from "../../../../shared/scenario/model-spec.ts";
import { numberParam, obstacleParams } from "../params.ts";

export const spec: ModelSpec = {
  name: "wings",
  title: "Starlings on the wing",
  summary: "Starlings with lift, drag and weight, which heed their seven nearest and turn by rolling.",
  spaces: [{ world: { width: 240, height: 240, depth: 70 }, birds: 1500 }],
  longestSide: 10_000,
  options: ["predators", "waypoint"],
  params: {
    cruise: numberParam("The speed at which lift equals weight, in metres per second", 10, 5, 20),
    neighbours: {
      description: "How many of the nearest birds a bird heeds",
      default: 7,
      range: { min: 1, max: 32, integer: true },
    },
    reaction: {
      description: "How many ticks pass between one look at the neighbours and the next",
      default: 2,
      range: { min: 1, max: 6, integer: true },
    },
    separationRadius: numberParam("Where separation has faded to about a third, in metres", 1.2, 0.2, 5),
    separation: numberParam("How hard a bird steers away from those too close, in m/s²", 20, 0, 60),
    alignment: numberParam("How quickly a bird matches its neighbours' velocity, per second", 6, 0, 20),
    mimicry: numberParam("How much of its neighbours' bank a bird adds to its own", 0.6, 0, 1),
    cohesion: numberParam("How hard a bird at the border steers inwards, in m/s²", 3, 0, 30),
    glance: numberParam(
      "How hard a bird at the border steers towards a far bird that it glances at, in m/s²",
      2,
      0,
      20,
    ),
    regroup: numberParam(
      "How hard any bird steers towards that bird if it is in another flock, in m/s²",
      5,
      0,
      20,
    ),
    whim: numberParam(
      "How hard a bird steers a way of its own, which changes every two seconds, in m/s²",
      1.6,
      0,
      20,
    ),
    homing: numberParam("How hard a bird outside the roost turns back, in m/s²", 3, 1, 20),
    levelling: numberParam(
      "How hard a bird is drawn to the roost's height, in m/s² per metre",
      0.25,
      0.05,
      2,
    ),
    wave: numberParam("How much of a neighbour's dodge a bird copies", 0.985, 0, 1),
    ...obstacleParams(0.015, 5),
  },
};
