import type { ScenarioInput } from "./scenario.ts";

interface Preset {
  title: string;
  summary: string;
  scenario: ScenarioInput;
}

export const DEFAULT_PRESET = "meadow";
/** The showpieces of an exhibit, in an order that keeps changing the mood. */
export const TOUR = [
  "roost",
  "four-kinds",
  "geese",
  "whirlpool",
  "aviary",
  "swifts",
  "murmuration",
  "meadow",
];

export const PRESETS: Record<string, Preset> = {
  roost: {
    title: "Roost",
    summary: "Ten thousand starlings bank over the water at dusk, and a falcon sends waves through them.",
    scenario: {
      model: "wings",
      world: { width: 300, height: 300, depth: 84 },
      birds: 10_000,
      predators: 1,
      params: { levelling: 0.15, glance: 3, alignment: 8, regroup: 10 },
    },
  },
  meadow: {
    title: "Meadow",
    summary: "A thousand birds in flocks that wheel, split and merge.",
    scenario: {
      model: "classic",
      world: { width: 1920, height: 1080 },
      birds: 1000,
      // Weak alignment lets flocks that meet pass through and tear apart, so they never all end as one.
      // The blind spot behind each bird draws them out into streams, where they would settle into balls.
      visionCone: 250,
      params: {
        vision: 39,
        separationRadius: 16,
        separation: 0.45,
        alignment: 0.046,
        cohesion: 0.0034,
        minSpeed: 3.3,
        margin: 150,
        turn: 0.21,
      },
    },
  },
  murmuration: {
    title: "Murmuration",
    summary: "Starlings over their roost, each heeding its seven nearest. Send a predator through them.",
    scenario: {
      model: "starlings",
      world: { width: 1000, height: 700, depth: 300 },
      birds: 3000,
      waypoint: { position: [500, 350, 160], strength: 0.35 },
      // Heeding mostly those ahead, they pass each turn back through the flock as a wave.
      visionCone: 210,
      banking: true,
      params: {
        neighbours: 7,
        separationRadius: 15,
        separation: 0.02,
        alignment: 0.35,
        cohesion: 0.006,
        minSpeed: 2.5,
        maxSpeed: 8,
        boundary: 0.003,
        avoid: 1,
        avoidRange: 50,
      },
    },
  },
  whirlpool: {
    title: "Whirlpool",
    summary: "Birds that see only ahead chase one another into turning rings.",
    scenario: {
      model: "classic",
      world: { width: 1600, height: 900 },
      birds: 900,
      visionCone: 200,
      params: {
        vision: 48,
        separationRadius: 18,
        separation: 0.4,
        alignment: 0.1,
        cohesion: 0.006,
        minSpeed: 2.6,
        margin: 130,
        turn: 0.12,
      },
    },
  },
  "four-kinds": {
    title: "Four kinds",
    summary: "Four species start mixed, sort themselves out and weave through one another.",
    scenario: {
      model: "classic",
      world: { width: 1920, height: 1080 },
      birds: 1200,
      species: 4,
      stragglers: 1.3,
      visionCone: 250,
      params: {
        vision: 70,
        separationRadius: 19,
        separation: 0.35,
        alignment: 0.09,
        cohesion: 0.0015,
        minSpeed: 3,
        margin: 130,
        turn: 0.15,
      },
    },
  },
  swifts: {
    title: "Swifts",
    summary: "Birds that can only turn sweep across the sky in loose streams.",
    scenario: {
      model: "turning",
      world: { width: 160, height: 90 },
      birds: 1200,
      edges: "soft",
      params: {
        speed: 0.3,
        vision: 4,
        separationRadius: 0.8,
        alignTurn: 3,
        cohereTurn: 2,
        separateTurn: 1.5,
        avoid: 0.04,
      },
    },
  },
  aviary: {
    title: "Aviary",
    summary: "Flocks in three dimensions bank between pillars.",
    scenario: {
      model: "classic",
      world: { width: 1300, height: 900, depth: 450 },
      birds: 1200,
      visionCone: 240,
      banking: true,
      obstacles: [
        { position: [400, 320], radius: 45 },
        { position: [880, 400], radius: 60 },
        { position: [600, 640], radius: 35 },
      ],
      params: {
        vision: 58,
        separationRadius: 26,
        separation: 0.4,
        alignment: 0.06,
        cohesion: 0.002,
        minSpeed: 3,
        margin: 90,
        turn: 0.14,
      },
    },
  },
  multitude: {
    title: "Multitude",
    summary: "Ten thousand birds, for a big screen.",
    scenario: {
      model: "classic",
      world: { width: 4800, height: 2700 },
      birds: 10_000,
      params: {
        vision: 40,
        separationRadius: 16,
        separation: 0.4,
        alignment: 0.05,
        cohesion: 0.0045,
        minSpeed: 3,
        margin: 180,
        turn: 0.1,
      },
    },
  },
  classic: {
    title: "Classic boids",
    summary: "Sixty drones that follow Reynolds's three rules.",
    scenario: { model: "classic" },
  },
  cruise: {
    title: "Cruising birds",
    summary: "Therrien's birds, which steer but never change speed.",
    scenario: { model: "cruise" },
  },
  turning: {
    title: "NetLogo flocking",
    summary: "Wilensky's birds turn a few degrees at a time until all fly one way.",
    scenario: { model: "turning" },
  },
  "turning-3d": {
    title: "NetLogo flocking in 3D",
    summary: "The same birds, free to climb and dive.",
    scenario: { model: "turning", world: { width: 41, height: 41, depth: 25 }, birds: 200 },
  },
  starlings: {
    title: "Starlings, all as one",
    summary: "Sai Dheeraj and Harshith Chandra's swarm, in which every bird heeds the whole flock.",
    scenario: { model: "starlings" },
  },
  wings: {
    title: "Starlings on the wing",
    summary: "Fifteen hundred starlings, left in peace, with the shape and spacing of real ones.",
    scenario: { model: "wings" },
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
  life: {
    title: "Life",
    summary: "Loners feed, breed and die. With hawks about, their descendants come to flock.",
    scenario: {
      model: "classic",
      world: { width: 1600, height: 900 },
      birds: 250,
      predators: 4,
      life: { mutation: 0.12, founders: { alignment: 0.1, cohesion: 0.1 } },
      params: {
        vision: 50,
        separationRadius: 12,
        separation: 0.35,
        alignment: 0.1,
        cohesion: 0.008,
        minSpeed: 2.4,
        maxSpeed: 3.5,
        margin: 60,
        turn: 0.16,
      },
    },
  },
};
