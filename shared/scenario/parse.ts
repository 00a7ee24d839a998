import { z } from "zod";
import { checkDocument, readDocument } from "../files/document.ts";
import { chosen, expecting, figure, MOST_FLAWS, version, word } from "../files/fields.ts";
import { quote, suggestion } from "../files/nearest-word.ts";
import { DEFAULT_LIMITS } from "../protocol/limits.ts";
import { conflicts, withDefaults } from "./complete.ts";
import { birdFormats, scenarioFormat } from "./format.ts";
import type { ModelSpec } from "./model-spec.ts";
import { type BirdStart, mostBirds, SCENARIO_VERSION, type Scenario } from "./scenario.ts";

function limitedBirds(model: ModelSpec, maxBirds: number): z.ZodType<number | BirdStart[]> {
  const most = Math.min(maxBirds, model.maxBirds ?? maxBirds);
  const whose = most === model.maxBirds ? ` for the ${model.name} model` : "";
  const { count, listed } = birdFormats(most);
  return chosen<number | BirdStart[]>((birds, context) => {
    const asked = Array.isArray(birds) ? birds.length : birds;
    if (typeof asked !== "number" || !(asked > most)) return Array.isArray(birds) ? listed : count;
    context.addIssue({
      code: "custom",
      message: `The limit${whose} is ${figure(most)} birds, but this asks for ${figure(asked)}.`,
      params: { reason: "bird-limit" },
    });
    return undefined;
  });
}

function scenarioOfModel(model: ModelSpec, maxBirds: number): z.ZodType<Scenario> {
  return scenarioFormat(model, limitedBirds(model, maxBirds)).transform((written, context) => {
    const scenario = withDefaults(written, model, maxBirds);
    if (mostBirds(scenario) > maxBirds) {
      context.addIssue({
        code: "custom",
        path: ["birds"],
        message: `The limit is ${figure(maxBirds)} birds, but with life these can grow to ${figure(mostBirds(scenario))}.`,
        params: { reason: "bird-limit" },
      });
    }
    for (const conflict of conflicts(scenario, model)) {
      context.addIssue({ code: "custom", ...conflict });
      if (context.issues.length >= MOST_FLAWS) break;
    }
    return scenario;
  });
}

/** Building a schema costs far more than using it, and a server uses the same few again and again. */
const built = new WeakMap<ModelSpec, { maxBirds: number; schema: z.ZodType<Scenario> }>();

function keptScenarioOfModel(model: ModelSpec, maxBirds: number): z.ZodType<Scenario> {
  const kept = built.get(model);
  if (kept?.maxBirds === maxBirds) return kept.schema;
  const schema = scenarioOfModel(model, maxBirds);
  built.set(model, { maxBirds, schema });
  return schema;
}

function misspeltModelKey(input: unknown): string | undefined {
  if (typeof input !== "object" || input === null || Array.isArray(input) || "model" in input)
    return undefined;
  return Object.keys(input).find((key) => suggestion(key, ["model"]));
}

/** The schema of a whole scenario, for files that have scenarios inside them. */
export function scenarioSchema(
  models: readonly ModelSpec[],
  maxBirds: number = DEFAULT_LIMITS.birdsPerRoom,
): z.ZodType<Scenario> {
  const names = models.map(({ name }) => name);
  // Nothing else can be judged without the version and the model, so those are checked first and alone.
  const heading = z.object(
    { version: version(SCENARIO_VERSION), model: word(names) },
    expecting('a scenario such as { "model": "classic" }'),
  );
  return chosen((input, context) => {
    const { data, error } = heading.safeParse(input);
    if (data) return keptScenarioOfModel(models[names.indexOf(data.model)], maxBirds);
    const misspelt = misspeltModelKey(input);
    if (misspelt) {
      const message = `Unknown key ${quote(misspelt)}. Did you mean "model"?`;
      context.addIssue({ code: "unrecognized_keys", keys: [misspelt], message });
    } else context.addIssue({ ...error.issues[0] });
    return undefined;
  });
}

/** Checks a scenario and fills in every default. Throws a Refusal that names each mistake. */
export function parseScenario(input: unknown, models: readonly ModelSpec[], maxBirds?: number): Scenario {
  return checkDocument(input, scenarioSchema(models, maxBirds), "invalid-scenario");
}

/** As `parseScenario`, from the bytes of a file. */
export function readScenario(
  bytes: Uint8Array,
  fileName: string,
  models: readonly ModelSpec[],
  maxBirds?: number,
): Scenario {
  return readDocument(bytes, fileName, scenarioSchema(models, maxBirds), "invalid-scenario");
}
