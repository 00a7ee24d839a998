import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { sameWord, suggestion } from "../../shared/files/nearest-word.ts";
import { SCENARIO_FILE_BYTES } from "../../shared/protocol/limits.ts";
import { parseScenario, readScenario } from "../../shared/scenario/parse.ts";
import { PRESETS } from "../../shared/scenario/presets.ts";
import type { Scenario } from "../../shared/scenario/scenario.ts";
import { MODEL_SPECS } from "../sim/models/registry.ts";
import { fileError } from "./file-error.ts";

/** The scenario in the file at this path or, where there is no such file, the preset of this name. */
export async function loadScenario(fileOrPreset: string, maxBirds?: number): Promise<Scenario> {
  let bytes: Uint8Array;
  try {
    // One byte past the limit is enough to refuse a file, and ends a pipe that never would.
    bytes = await buffer(createReadStream(fileOrPreset, { end: SCENARIO_FILE_BYTES }));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const names = Object.keys(PRESETS);
    const preset = sameWord(fileOrPreset, names);
    if (preset && (code === "ENOENT" || code === "EISDIR")) {
      return parseScenario(PRESETS[preset].scenario, MODEL_SPECS, maxBirds);
    }
    if (code !== "ENOENT") throw fileError("read", fileOrPreset, error);
    throw new Error(
      `There is no file or preset named "${fileOrPreset}".${suggestion(fileOrPreset, names)} The presets are ${names.join(", ")}.`,
    );
  }
  return readScenario(bytes, fileOrPreset, MODEL_SPECS, maxBirds);
}
