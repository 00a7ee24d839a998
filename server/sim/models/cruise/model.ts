import { CONSTANT_SPEED, ruleModel } from "../../rules/rule-model.ts";
import { spec } from "./spec.ts";

export const cruise = ruleModel({
  spec,
  ...CONSTANT_SPEED,
  display: () => ({ sky: "aurora" }),
});
