import { FrameDecoder } from "../../../../shared/codec/decoder.ts";
import { BirdTag } from "../../../../shared/codec/frame.ts";
import type { Goal } from "../../../../shared/lesson/lesson.ts";
import type { GoalProgress } from "../../../../shared/protocol/lesson.ts";
import { TICKS_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import type { Stage } from "../../../../shared/protocol/stage.ts";
import type { Order, Report } from "../../../sim/engine/engine.ts";

/** The class's attempt at a goal. Only time in flight counts, so pausing holds nothing. */
export interface Attempt {
  /** Absent until it is first measured. */
  value?: number;
  heldTicks: number;
  met: boolean;
}

/** A report says where the birds are only in its frames, and a keyframe can be read alone. */
export function askFor({ measure }: Goal, order: Order): void {
  if (measure === "atWaypoint" && order.metrics) order.keyframe = true;
}

export function updateAttempt(
  attempt: Attempt,
  goal: Goal,
  stage: Stage,
  report: Report,
  ticks: number,
): void {
  const { atLeast = -Infinity, atMost = Infinity, holdSeconds } = goal;
  const value = measured(goal, stage, report, attempt.value) ?? attempt.value;
  attempt.value = value;
  if (attempt.met || ticks === 0) return;
  const holds = value !== undefined && value >= atLeast && value <= atMost;
  attempt.heldTicks = holds ? attempt.heldTicks + ticks : 0;
  attempt.met = holds && attempt.heldTicks >= holdSeconds * TICKS_PER_SECOND;
}

export function progressOf({ value = 0, heldTicks, met }: Attempt, goal?: Goal): GoalProgress {
  const needed = (goal?.holdSeconds ?? 0) * TICKS_PER_SECOND;
  return { value, held: met ? 1 : heldTicks / Math.max(needed, 1), met };
}

function measured(goal: Goal, stage: Stage, report: Report, before = 0): number | undefined {
  const { metrics, followers, happenings, keyframe } = report;
  const shareOf = (birds: number): number => birds / Math.max(metrics?.population ?? stage.birds, 1);
  switch (goal.measure) {
    case "catches":
      return before + happenings.filter(({ kind }) => kind === "catch").length;
    case "following":
      return followers && shareOf([...followers.values()].reduce((sum, count) => sum + count, 0));
    case "atWaypoint":
      return metrics && keyframe && shareOf(birdsAtWaypoint(keyframe.bytes, stage, goal.radius));
    default:
      return metrics?.[goal.measure];
  }
}

/** Seen from above, so height does not count. */
function birdsAtWaypoint(keyframe: Uint8Array, { waypoint, world, edges }: Stage, radius = 0): number {
  if (!waypoint) return 0;
  const gap = (offset: number, size: number): number =>
    edges === "wrapped" ? offset - size * Math.round(offset / size) : offset;
  const [centreX, centreY] = waypoint.position;
  const { count, x, y, tag } = new FrameDecoder().decode(keyframe).birds;
  let near = 0;
  for (let bird = 0; bird < count; bird++) {
    if (tag[bird] === BirdTag.ABSENT) continue;
    if (Math.hypot(gap(x[bird] - centreX, world.width), gap(y[bird] - centreY, world.height)) <= radius)
      near++;
  }
  return near;
}
