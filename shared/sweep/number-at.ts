import type { Scenario } from "../scenario/scenario.ts";

/** The number that a scenario holds at a path such as `params.vision`, if it holds one there. */
export function numberAt(scenario: Scenario, field: string): number | undefined {
  let found: unknown = scenario;
  for (const key of field.split(".")) {
    const has = typeof found === "object" && Object.prototype.propertyIsEnumerable.call(found ?? {}, key);
    found = has ? (found as Record<string, unknown>)[key] : undefined;
  }
  return typeof found === "number" ? found : undefined;
}
