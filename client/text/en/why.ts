import type { PlottedMetric } from "../../../shared/metrics/definitions.ts";
import { count } from "../language.ts";

export const text = {
  colouring: "Colour the birds by",
  colourings: { heading: "Heading", flock: "Flock", leader: "Leader", species: "Species" },
  biggest: "The biggest flock",
  cameras: { whole: "Ignore", "watch-flock": "Mark", "follow-flock": "Follow" },
  bird: "One bird",
  pickHint: "With Look, tap a bird to see what pulls it.",
  pick: "Pick a bird",
  release: "Let it go",
  heeds: (bird: number, n: number, more: boolean) =>
    `Bird ${bird} heeds ${count(n, { one: "neighbour", other: "neighbours" })}${more ? " or more" : ""}.`,
  ownBird: "Your bird",
  ownHint: "The rules pull on your bird as on any other. While you steer, you overrule them.",
  ownHeeds: (n: number, more: boolean) =>
    `Your bird heeds ${count(n, { one: "neighbour", other: "neighbours" })}${more ? " or more" : ""}. Let go, and these pulls fly it.`,
  plots: "The last minute",
  compared: { own: "Our class", model: "The model" },
  metrics: {
    polarization: { name: "Polarization", phrase: "1 when all fly the same way" },
    milling: { name: "Milling", phrase: "1 when all circle one centre" },
    nearestNeighbour: { name: "Nearest neighbour", phrase: "Mean distance to the closest bird" },
    flocks: { name: "Flocks", phrase: "How many separate groups" },
    population: { name: "Population", phrase: "How many birds are alive" },
    separationMean: { name: "Inherited separation", phrase: "The mean; the band shows how birds differ" },
    alignmentMean: { name: "Inherited alignment", phrase: "The mean; the band shows how birds differ" },
    cohesionMean: { name: "Inherited cohesion", phrase: "The mean; the band shows how birds differ" },
    // These three are costs, so their usual names would read backwards.
    vm: { name: "Speed mismatch (VM)", phrase: "Velocity matching: 0 when all fly alike" },
    cv: { name: "Blocked view (CV)", phrase: "Clear view: 0 when nobody’s view is blocked" },
    ub: { name: "Birds without lift (UB)", phrase: "Upwash benefit: 1 when only the first has no lift" },
  } satisfies Record<PlottedMetric, { name: string; phrase: string }>,
};
