import { mostBirds, type Scenario } from "../../../shared/scenario/scenario.ts";
import { byRule, MAX_WEIGHT } from "../../../shared/scenario/weights.ts";
import { damaged } from "../checkpoint.ts";
import { gridOver } from "../life/field.ts";
import type { SavedFlock } from "../models/model.ts";
import {
  ANY,
  type ColumnRule,
  checkColumns,
  POSITIONS,
  type Range,
  TAGS,
  VELOCITIES,
} from "../models/saved-columns.ts";

export function checkSavedRuleFlock(
  scenario: Scenario,
  saved: SavedFlock,
  carried: Record<string, Range> = {},
): void {
  const { life, world } = scenario;
  const most = mostBirds(scenario);
  const count = life ? Math.min(saved.id?.length ?? 0, most) : most;
  const rules: Record<string, ColumnRule> = {
    id: [Uint32Array, count, [0, most - 1]],
    tag: [Uint32Array, count, TAGS],
    jumps: [Uint8Array, most, ANY],
  };
  for (const axis of world.depth === undefined ? "xy" : "xyz") {
    rules[axis] = [Float32Array, count, POSITIONS];
    rules[`v${axis}`] = [Float32Array, count, VELOCITIES];
  }
  for (const [name, range] of Object.entries(carried)) rules[name] = [Float32Array, count, range];
  if (life) {
    const { columns, rows } = gridOver(world);
    rules.food = [Float32Array, columns * rows, [0, 1]];
    rules.energy = [Float32Array, most, [0, 1]];
    rules.age = [Uint32Array, most, ANY];
    Object.assign(
      rules,
      byRule((): ColumnRule => [Float32Array, most, [0, MAX_WEIGHT]]),
    );
  }
  checkColumns(saved, rules);
  if (new Set(saved.id).size < count) throw damaged("two birds share an id");
}
