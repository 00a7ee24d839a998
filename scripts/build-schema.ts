import { mkdirSync, writeFileSync } from "node:fs";
import { MODEL_SPECS } from "../server/sim/models/registry.ts";
import { lessonJsonSchema } from "../shared/lesson/json-schema.ts";
import { scenarioJsonSchema } from "../shared/scenario/json-schema.ts";

const SCENARIO_SCHEMA = "scenario.schema.json";
const schemas = {
  [SCENARIO_SCHEMA]: scenarioJsonSchema(MODEL_SPECS),
  "lesson.schema.json": lessonJsonSchema(SCENARIO_SCHEMA),
};

const dist = new URL("../dist/", import.meta.url);
mkdirSync(dist, { recursive: true });
for (const [file, schema] of Object.entries(schemas)) {
  writeFileSync(new URL(file, dist), `${JSON.stringify(schema, null, 2)}\n`);
}
