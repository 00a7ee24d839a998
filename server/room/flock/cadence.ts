import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";

export const FRAMES_PER_METRICS = 7;
export const FRAMES_PER_INSPECTION = 3;
/** Half of the ten seconds that a crash may cost the flock. */
export const FRAMES_PER_CHECKPOINT = 5 * FRAMES_PER_SECOND;
