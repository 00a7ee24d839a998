import { ruleModel } from "../../rules/rule-model.ts";
import { spec } from "./spec.ts";

export const classic = ruleModel({
  spec,
  edges: "soft",
  looksAhead: true,
  mayRest: ({ minSpeed }) => minSpeed === 0,
  measures: ({ vision, minSpeed, maxSpeed }) => ({
    vision,
    speed: maxSpeed,
    startSpeed: Math.max(maxSpeed / 2, minSpeed),
  }),
});
