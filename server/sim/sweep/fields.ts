// The numbers in a scenario, each named by its path, such as `weights.alignment` or `obstacles.0.radius`.
import type { z } from "zod";
import { quote, suggestion } from "../../../shared/files/nearest-word.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { schemaOfModel } from "../../../shared/scenario/json-schema.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import { numberAt } from "../../../shared/sweep/number-at.ts";
import { modelNamed } from "../models/registry.ts";

type Schema = z.core.JSONSchema._JSONSchema;
type Branch = Record<string, unknown>;

function holdsNumber(schema: Schema): boolean {
  if (typeof schema === "boolean" || "const" in schema) return false;
  return schema.type === "number" || schema.type === "integer" || Boolean(schema.anyOf?.some(holdsNumber));
}

function numericPaths(schema: Schema, path: string[]): string[] {
  if (holdsNumber(schema)) return [path.join(".")];
  const properties = (typeof schema === "object" && schema.properties) || {};
  return Object.entries(properties).flatMap(([key, inner]) => numericPaths(inner, [...path, key]));
}

/** The fields outside lists that can hold a number, whether or not this scenario sets them. */
export function numericFields({ model }: Scenario): string[] {
  return numericPaths(schemaOfModel(modelNamed(model).spec), []);
}

/** Throws a Refusal unless the field is one of `numericFields`, or a number in one of the scenario's lists. */
export function checkField(scenario: Scenario, field: string): void {
  const fields = numericFields(scenario);
  if (fields.includes(field) || (/\.\d/.test(field) && numberAt(scenario, field) !== undefined)) return;
  const withoutPath = fields.find((known) => known.endsWith(`.${field}`));
  throw new Refusal(
    "invalid-scenario",
    `This ${scenario.model} scenario has no numeric field ${quote(field)}.${suggestion(withoutPath ?? field, fields)} Its fields are ${fields.join(", ")}.`,
  );
}

/** A copy with one field set. It shares whatever did not change, and is yet to be checked. */
export function withField(within: unknown, field: string, value: number): unknown {
  const [key, ...rest] = field.split(".");
  const inner =
    rest.length > 0 ? withField((within as Branch | undefined)?.[key], rest.join("."), value) : value;
  return Object.assign(Array.isArray(within) ? [...within] : { ...(within as Branch) }, { [key]: inner });
}
