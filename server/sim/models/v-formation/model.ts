import type { Model } from "../model.ts";
import { checkSavedVFlock } from "./check-saved.ts";
import { VFlock } from "./flock.ts";
import { MAX_BIRDS } from "./flock-state.ts";

export const vFormation: Model = {
  spec: {
    name: "v-formation",
    title: "V-formation",
    summary: "Birds plan each move for lift, a clear view and a shared velocity, and a V emerges.",
    spaces: [{ world: { width: 36, height: 24 }, birds: 5 }],
    maxBirds: MAX_BIRDS,
    options: [],
    params: {
      neighbours: {
        description: "How many birds, itself included, each bird plans for; all share one plan",
        default: "all",
        words: ["all"],
        range: { min: 2, max: MAX_BIRDS, integer: true },
      },
      optimizer: {
        description: "How a plan is found: a guided search, or the paper's particle swarm",
        default: "guided",
        words: ["guided", "swarm"],
      },
      evaluations: {
        description: "How many plans are tried for each step",
        default: 4000,
        range: { min: 100, max: 50_000, integer: true },
      },
    },
  },
  slowStep: true,
  tunable: false,
  votes: "formation",
  // These birds see without limit, so `vision` is only a scale.
  display: () => ({ sky: "marsh", bird: "goose", upwash: true, hide: ["vision"] }),
  scale: ({ world }) => ({
    world,
    edges: "open",
    vision: 3,
    birdSize: 1,
    avatars: { leader: { speed: 0.14, reach: 12 }, predator: { speed: 0.2, reach: 5 } },
    obstacleRadius: { min: 0.5, default: 1.2, max: 3 },
  }),
  checkSaved: checkSavedVFlock,
  createFlock: (scenario, environment, saved) => new VFlock(scenario, environment, saved),
};
