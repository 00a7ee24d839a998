import type { ScenarioInput } from "./scenario.ts";

export interface Preset {
  title: string;
  summary: string;
  scenario: ScenarioInput;
}

export const DEFAULT_PRESET = "meadow";

export const PRESETS: Record<string, Preset> = {
  meadow: {
    title: "Meadow",
    summary: "A thousand birds in flocks that wheel, split and merge.",
    scenario: {
      model: "classic",
      world: { width: 1920, height: 1080 },
      birds: 1000,
      params: { vision: 50, separationRadius: 18, cohesion: 0.006, minSpeed: 2.6, margin: 120, turn: 0.15 },
    },
  },
  classic: {
    title: "Classic boids",
    summary: "Sixty drones that follow Reynolds's three rules.",
    scenario: { model: "classic" },
  },
  "v-formation": {
    title: "V-formation",
    summary: "Five birds seek lift and a clear view, and find themselves in a V.",
    scenario: { model: "v-formation" },
  },
  "v-distributed": {
    title: "V without a plan",
    summary: "Each of five birds heeds only its two nearest, and still a V forms.",
    scenario: { model: "v-formation", seed: 3, params: { neighbours: 3 } },
  },
  geese: {
    title: "Migrating geese",
    summary: "A skein of nine. Scatter it and watch it knit together again.",
    scenario: { model: "v-formation", seed: 3, world: { width: 44, height: 28 }, birds: 9 },
  },
};
