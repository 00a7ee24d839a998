import { ruleModel } from "../../rules/rule-model.ts";
import { spec } from "./spec.ts";

export const starlings = ruleModel({
  spec,
  edges: "soft",
  looksAhead: false,
  mayRest: ({ minSpeed }) => minSpeed === 0,
  // The waypoint is the roost, which is only a place in the air.
  display: () => ({ sky: "dusk", hide: ["waypoint"] }),
  measures: ({ separationRadius, minSpeed, maxSpeed }) => {
    // The rules have no vision of their own, so the birds' spacing sets the scale.
    const spacing = Math.max(separationRadius, maxSpeed);
    return {
      vision: 2 * spacing,
      speed: 0.75 * maxSpeed,
      startSpeed: (minSpeed + maxSpeed) / 2,
      searchRadius: 1.4 * spacing,
    };
  },
});
