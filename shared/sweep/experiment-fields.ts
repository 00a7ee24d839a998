import type { ModelSpec } from "../scenario/model-spec.ts";
import { DEFAULT_LIFE, type Scenario } from "../scenario/scenario.ts";
import { RULES } from "../scenario/weights.ts";
import { numberAt } from "./number-at.ts";

/** What an option amounts to in a scenario that leaves it out. */
const WHEN_ABSENT: Record<string, number | undefined> = { visionCone: 360, predators: 0 };

/** The fields that a host can vary from the console. */
export function experimentFields({ life }: Scenario, { params, options }: ModelSpec): string[] {
  return [
    ...RULES.map((rule) => `weights.${rule}`),
    "birds",
    ...options.filter((option) => option in WHEN_ABSENT),
    ...(life ? Object.keys(DEFAULT_LIFE).flatMap((key) => (key === "founders" ? [] : `life.${key}`)) : []),
    ...Object.keys(params).flatMap((key) => (params[key].range ? `params.${key}` : [])),
  ];
}

/** Absent while a parameter is a word. */
export function valueInForce(scenario: Scenario, field: string): number | undefined {
  return numberAt(scenario, field) ?? WHEN_ABSENT[field];
}
