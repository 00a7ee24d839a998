import { mkdirSync, writeFileSync } from "node:fs";
import { MODEL_SPECS } from "../server/sim/models/registry.ts";
import { scenarioJsonSchema } from "../shared/scenario/json-schema.ts";

const dist = new URL("../dist/", import.meta.url);
mkdirSync(dist, { recursive: true });
writeFileSync(
  new URL("scenario.schema.json", dist),
  `${JSON.stringify(scenarioJsonSchema(MODEL_SPECS), null, 2)}\n`,
);
