// Threads share a kernel's memory, so whatever one writes as it steers lives in a workspace of its own.
// Nothing that changes may be static data, since each thread that joins writes that afresh.

// Offsets into it. The sums have one set of lanes an axis, and the pulls that for each of the three rules.
export const MEAN_OFFSET = 0;
export const MEAN_VELOCITY = 48;
export const AWAY = 96;
const PULLS = 144;
const MODEL_SPACE = 320;
const MODEL_BYTES = 33 * 1024;
export const RANGES = MODEL_SPACE + MODEL_BYTES;

export let workspace: usize;
/** What separation, alignment and cohesion asked of the last group: rule by rule, three axes each. */
export let pulls: usize;
/** MODEL_BYTES that are free for any one pass. */
export let modelSpace: usize;

export function placeWorkspace(start: usize): void {
  workspace = start;
  pulls = start + PULLS;
  modelSpace = start + MODEL_SPACE;
}
