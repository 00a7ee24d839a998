import { isDeepStrictEqual } from "node:util";
import { quote, sameWord, suggestion } from "../../../shared/files/nearest-word.ts";
import type { Limits } from "../../../shared/protocol/limits.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { parseScenario } from "../../../shared/scenario/parse.ts";
import { DEFAULT_PRESET, PRESETS } from "../../../shared/scenario/presets.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import { MODEL_SPECS } from "../../sim/models/registry.ts";

interface ScenarioChoice {
  preset?: string;
  scenario?: unknown;
}

/** The scenario that a request asks for, checked against this server's limits. */
export function chooseScenario({ preset, scenario }: ScenarioChoice, limits: Limits): Scenario {
  if (preset !== undefined && scenario !== undefined) {
    throw new Refusal("invalid-scenario", "Give a preset or a scenario, not both.");
  }
  const input = scenario === undefined ? presetScenario(preset ?? DEFAULT_PRESET) : scenario;
  const chosen = parseScenario(input, MODEL_SPECS, limits.birdsPerRoom);
  if (chosen.obstacles.length > limits.obstaclesPerRoom) {
    throw new Refusal("obstacle-limit", `A room may have at most ${limits.obstaclesPerRoom} obstacles.`);
  }
  return chosen;
}

/** As a stored scenario is, which has no undefined fields. */
const withoutSeed = (scenario: Scenario): unknown => JSON.parse(JSON.stringify({ ...scenario, seed: 0 }));

const PRESET_SCENARIOS = Object.entries(PRESETS).map(([name, { scenario }]) => ({
  name,
  scenario: withoutSeed(parseScenario(scenario, MODEL_SPECS)),
}));

/** The preset that differs from this scenario in its seed at most. */
export function presetOf(scenario: Scenario): string | undefined {
  if (typeof scenario.birds !== "number") return undefined;
  const wanted = withoutSeed(scenario);
  return PRESET_SCENARIOS.find((preset) => isDeepStrictEqual(preset.scenario, wanted))?.name;
}

function presetScenario(name: string): unknown {
  const names = Object.keys(PRESETS);
  const preset = sameWord(name, names);
  if (preset) return PRESETS[preset].scenario;
  throw new Refusal("invalid-scenario", `There is no preset ${quote(name)}.${suggestion(name, names)}`);
}
