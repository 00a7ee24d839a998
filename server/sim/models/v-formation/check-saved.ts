import { birdCount, type Scenario } from "../../../../shared/scenario/scenario.ts";
import { damaged } from "../../checkpoint.ts";
import type { SavedFlock } from "../model.ts";
import { ANY, checkColumns, POSITIONS, TAGS, VELOCITIES } from "../saved-columns.ts";
import { MAX_BIRDS } from "./flock-state.ts";
import { StallDetector } from "./stall-detector.ts";

export function checkSavedVFlock(scenario: Scenario, saved: SavedFlock): void {
  const count = birdCount(scenario);
  checkColumns(saved, {
    from: [Float64Array, 4 * count, POSITIONS],
    to: [Float64Array, 4 * count, POSITIONS],
    window: [Float64Array, 4, POSITIONS],
    share: [Float64Array, 1, [0, 1]],
    impatience: [Float64Array, 3 * MAX_BIRDS, ANY],
    tag: [Uint16Array, MAX_BIRDS, TAGS],
    jumps: [Uint8Array, MAX_BIRDS, ANY],
  });
  // The second half of each of these is velocities.
  for (const name of ["from", "to", "window"]) {
    const velocities = saved[name].subarray(saved[name].length / 2);
    if (velocities.some((value) => Math.abs(value) > VELOCITIES[1]))
      throw damaged(`the column "${name}" is too fast`);
  }
  if (!StallDetector.isState(saved.impatience)) throw damaged("a planner is in no known mode");
}
