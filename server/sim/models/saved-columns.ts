import { BirdTag, FIRST_AUTOMATIC_SLOT } from "../../../shared/codec/frame.ts";
import { damaged } from "../checkpoint.ts";
import type { Column, SavedFlock } from "./model.ts";

export type Range = readonly [min: number, max: number];
export type ColumnRule = [type: new (length: number) => Column, length: number, range: Range];

/** Further and faster than any flight gets, yet with squares that float32 can hold. */
export const POSITIONS: Range = [-1e12, 1e12];
export const VELOCITIES: Range = [-1e6, 1e6];
export const TAGS: Range = [BirdTag.FREE, BirdTag.FOLLOWS + FIRST_AUTOMATIC_SLOT];
export const ANY: Range = [0, Number.MAX_VALUE];

/** Throws unless the saved flock has just these columns, each of its type and length and within its range. */
export function checkColumns(saved: SavedFlock, rules: Record<string, ColumnRule>): void {
  const stray = Object.keys(saved).find((name) => !Object.hasOwn(rules, name));
  if (stray) throw damaged(`its scenario has no use for the column "${stray}"`);
  for (const [name, [type, length, [min, max]]] of Object.entries(rules)) {
    const column = saved[name];
    if (!(column instanceof type) || column.length !== length) {
      throw damaged(`the column "${name}" should be a ${type.name} of ${length}`);
    }
    for (const value of column) {
      if (!(value >= min && value <= max)) throw damaged(`the column "${name}" holds ${value}`);
    }
  }
}
