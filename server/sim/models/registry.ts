import type { ModelSpec } from "../../../shared/scenario/model-spec.ts";
import { classic } from "./classic/model.ts";
import { cruise } from "./cruise/model.ts";
import type { Model } from "./model.ts";
import { starlings } from "./starlings/model.ts";
import { turning } from "./turning/model.ts";
import { vFormation } from "./v-formation/model.ts";
import { wings } from "./wings/model.ts";

const MODELS: Model[] = [classic, cruise, turning, starlings, vFormation, wings];

export const MODEL_SPECS: ModelSpec[] = MODELS.map((model) => model.spec);

export function modelNamed(name: string): Model {
  const model = MODELS.find(({ spec }) => spec.name === name);
  if (!model) {
    const known = MODEL_SPECS.map((spec) => spec.name).join(", ");
    throw new Error(`There is no model named "${name}"; expected one of ${known}.`);
  }
  return model;
}
