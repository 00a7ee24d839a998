import { z } from "zod";
import { PRESETS } from "../scenario/presets.ts";
import { type Alternatives, lessonFormat } from "./format.ts";

type JsonSchema = z.core.JSONSchema.JSONSchema;

function eitherOf<Value>(...anyOf: JsonSchema[]): z.ZodType<Value> {
  return z.any().nonoptional().meta({ anyOf });
}

/** A JSON Schema with which editors complete and check lessons. `scenarioSchemaUrl` may be relative to it. */
export function lessonJsonSchema(scenarioSchemaUrl: string): JsonSchema {
  const alternatives: Alternatives = {
    text(maxLength) {
      const words: JsonSchema = { type: "string", minLength: 1, maxLength };
      return eitherOf(words, { type: "object", required: ["en"], additionalProperties: words });
    },
    scenario: eitherOf({ enum: Object.keys(PRESETS) }, { $ref: scenarioSchemaUrl }),
  };
  const schema = z.toJSONSchema(lessonFormat(alternatives), { target: "draft-7", io: "input" });
  return { ...schema, title: "Flockroom lesson" };
}
