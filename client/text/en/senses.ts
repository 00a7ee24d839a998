import { count } from "../language.ts";

export const text = {
  label: "Listen",
  sound: "Sound",
  describe: "Describe the flock",
  groups: (birds: number, flocks: number): string => {
    if (birds === 0) return "The sky is empty.";
    if (birds === 1) return "One bird is flying alone.";
    const all = count(birds, { one: "bird", other: "birds" });
    if (flocks === 0) return `${all} are scattered, each on its own.`;
    return `${all} are in ${flocks === 1 ? "one flock" : count(flocks, { one: "group", other: "groups" })}.`;
  },
  ownBird: {
    flying: "You are flying as a bird.",
    among: (n: number) => `You are a bird, with ${count(n, { one: "other", other: "others" })} close by.`,
    alone: "You are a bird, flying alone.",
    nearest: {
      ahead: "The nearest bird is ahead.",
      right: "The nearest bird is to your right.",
      behind: "The nearest bird is behind you.",
      left: "The nearest bird is to your left.",
    },
  },
  waypoint: {
    ahead: "The star is ahead.",
    right: "The star is to your right.",
    behind: "The star is behind you.",
    left: "The star is to your left.",
  },
  motions: {
    paused: "They are paused.",
    circling: "They are circling one centre, like a whirlpool.",
    aligned: "Nearly all are flying the same way.",
    drifting: "They are heading loosely the same way.",
    swarming: "They are heading in all directions.",
  },
  flyers: (leaders: number, predators: number) =>
    `With them: ${count(leaders, { one: "leader", other: "leaders" })} and ${count(predators, { one: "hunter", other: "hunters" })}.`,
};
