import { z } from "zod";
import { DEFAULT_LIMITS } from "../protocol/limits.ts";
import { birdFormats, scenarioFormat } from "./format.ts";
import { type ModelSpec, OPTIONS } from "./model-spec.ts";

type JsonSchema = z.core.JSONSchema.JSONSchema;

export function schemaOfModel(model: ModelSpec): JsonSchema {
  const { count, listed } = birdFormats(model.maxBirds ?? DEFAULT_LIMITS.birdsPerRoom);
  const format = scenarioFormat(model, z.union([count, listed]));
  const { $schema: _, properties = {}, ...rest } = z.toJSONSchema(format, { target: "draft-7", io: "input" });
  for (const option of OPTIONS) if (!model.options.includes(option)) delete properties[option];
  return { ...rest, properties };
}

/** A JSON Schema with which editors complete and check scenarios. It cannot see how fields bear on one another. */
export function scenarioJsonSchema(models: readonly ModelSpec[]): JsonSchema {
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Flockroom scenario",
    type: "object",
    required: ["model"],
    properties: {
      model: { description: "The rules that the birds follow.", enum: models.map(({ name }) => name) },
    },
    allOf: models.map((model) => ({
      if: { required: ["model"], properties: { model: { const: model.name } } },
      // biome-ignore lint/suspicious/noThenProperty: JSON Schema's own keyword
      then: schemaOfModel(model),
    })),
  };
}
