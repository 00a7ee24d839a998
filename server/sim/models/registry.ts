import type { ModelSpec } from "../../../shared/scenario/model-spec.ts";
import { spec as classic } from "./classic/spec.ts";
import type { Model } from "./model.ts";

const MODELS: Model[] = [];

export const MODEL_SPECS: ModelSpec[] = [classic, ...MODELS.map((model) => model.spec)];

export function modelNamed(name: string): Model {
  const model = MODELS.find(({ spec }) => spec.name === name);
  if (!model) {
    const known = MODEL_SPECS.map((spec) => spec.name).join(", ");
    throw new Error(`There is no model named "${name}"; expected one of ${known}.`);
  }
  return model;
}
