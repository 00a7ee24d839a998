// A stored segment, little-endian:
//
//   length u32 | heading (JSON) | checkpoint | frame | frame | ... | rolls | rolls | ...
//
// The heading gives the length of the checkpoint, of each frame and of its rolls, if it has any. The first frame is a keyframe.

import { z } from "zod";
import type { Metrics } from "../../../../shared/protocol/readings.ts";
import { headcount, id, position, weights } from "../../../../shared/protocol/schemas.ts";
import { type Sizes, SPREAD_BINS } from "../../../../shared/protocol/state.ts";
import type { Scenario } from "../../../../shared/scenario/scenario.ts";
import { byRule } from "../../../../shared/scenario/weights.ts";
import type { SegmentRow } from "../../../store/journal.ts";
import type { SizedObstacle } from "../../flock/obstacles.ts";
import type { Tally } from "../../voting/tally.ts";

const VERSION = 1;
const LENGTH_BYTES = 4;

/** What changed with a frame besides the birds. A null obstacle was removed. */
export interface StateChange {
  /** The index of the frame within its segment. */
  at: number;
  tally?: Tally;
  obstacles?: [id: string, obstacle: SizedObstacle | null][];
  sizes?: Sizes;
  metrics?: Metrics;
}

/** A few seconds of a recording that stand alone. It holds no names. */
export interface Segment {
  start: number;
  scenario: Scenario;
  /** The simulation just before the first frame. */
  checkpoint: Uint8Array;
  /** The first holds the whole scene. */
  changes: StateChange[];
  frames: Uint8Array[];
  /** For each frame, or empty. */
  rolls: Uint8Array[];
}

const coordinate = z.number().min(-1e7).max(1e7);
const size = coordinate.positive();

const heading = z.object({
  version: z.literal(VERSION, "it comes from a newer release"),
  start: position,
  scenario: z.custom<Scenario>(),
  checkpoint: position,
  frames: z.array(position).min(1).max(1000),
  rolls: z.array(position).max(1000).default([]),
  changes: z.array(
    z.object({
      at: z.int().min(0).max(0xffff),
      tally: z
        .object({
          weights,
          spread: z.object(byRule(() => z.array(headcount).length(SPREAD_BINS))),
          voters: headcount,
        })
        .optional(),
      obstacles: z
        .array(
          z.tuple([
            id,
            z
              .object({ x: coordinate, y: coordinate, radius: size, owner: id, asked: size.optional() })
              .nullable(),
          ]),
        )
        .optional(),
      sizes: z.object({ leaderReach: size, predatorReach: size, obstacleScale: size.max(1) }).optional(),
      metrics: z
        .record(id, z.number())
        .transform((metrics) => metrics as Metrics)
        .optional(),
    }),
  ),
});

export function packSegment({ start, scenario, checkpoint, changes, frames, rolls }: Segment): SegmentRow {
  const lengths = {
    checkpoint: checkpoint.length,
    frames: frames.map((frame) => frame.length),
    ...(rolls.length > 0 && { rolls: rolls.map((each) => each.length) }),
  };
  const text = Buffer.from(JSON.stringify({ version: VERSION, start, scenario, changes, ...lengths }));
  const data = Buffer.concat([Buffer.alloc(LENGTH_BYTES), text, checkpoint, ...frames, ...rolls]);
  data.writeUInt32LE(text.length);
  return { start, frames: frames.length, data };
}

/** Checks the shape of what it reads. The scenario, checkpoint and frames have readers of their own. */
export function unpackSegment(data: Uint8Array): Segment {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  let offset = LENGTH_BYTES + bytes.readUInt32LE();
  const parsed = heading.safeParse(JSON.parse(bytes.toString("utf8", LENGTH_BYTES, offset)));
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new Error(`${path.join(".")}: ${message}`);
  }
  const take = (length: number): Uint8Array => {
    offset += length;
    if (offset > bytes.length) throw new Error("a segment is shorter than it says");
    return bytes.subarray(offset - length, offset);
  };
  const { start, scenario, changes, checkpoint, frames, rolls } = parsed.data;
  return {
    start,
    scenario,
    changes,
    checkpoint: take(checkpoint),
    frames: frames.map(take),
    rolls: rolls.map(take),
  };
}
