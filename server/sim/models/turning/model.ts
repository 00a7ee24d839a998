import { CONSTANT_SPEED, ruleModel } from "../../rules/rule-model.ts";
import { spec } from "./spec.ts";

export const turning = ruleModel({
  spec,
  ...CONSTANT_SPEED,
  display: ({ world }) => ({ sky: world.depth ? "dawn" : "dusk" }),
});
