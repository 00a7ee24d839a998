import { BirdTag } from "../codec/frame.ts";
import type { Stage } from "../protocol/stage.ts";
import type { Scratch } from "./scratch.ts";

/** Birds as columns. `z` is empty in 2D; without `tag`, every bird is present. */
export interface Positions {
  count: number;
  x: Float32Array;
  y: Float32Array;
  z: Float32Array;
  tag?: Uint16Array;
}

/** The present birds, then in a wrapped world their copies from across the far edges. */
export interface Points {
  /** How many are birds rather than copies. */
  birds: number;
  ids: Int32Array;
  /** x, y and z of each point in turn; z is 0 in 2D. */
  xyz: Float64Array;
}

/** For x, y and z, the length after which the axis wraps, or 0. */
export function periodsOf({ world, edges }: Stage): number[] {
  return edges === "wrapped" ? [world.width, world.height, world.depth ?? 0] : [0, 0, 0];
}

/** With the copies, any two birds within vision round an edge are also within vision in plain space. */
export function gatherPoints(birds: Positions, stage: Stage, scratch: Scratch): Points {
  const points = presentBirds(birds, stage.world.depth !== undefined, scratch);
  return periodsOf(stage).reduce(
    (all, period, axis) => (period > 0 ? withCopies(all, axis, period, stage.vision, scratch) : all),
    points,
  );
}

function presentBirds({ count, x, y, z, tag }: Positions, deep: boolean, scratch: Scratch): Points {
  const ids = scratch.ints(count);
  const xyz = scratch.doubles(3 * count);
  let birds = 0;
  for (let id = 0; id < count; id++) {
    const height = deep ? z[id] : 0;
    if ((tag && tag[id] === BirdTag.ABSENT) || !Number.isFinite(x[id] + y[id] + height)) continue;
    ids[birds] = id;
    xyz[3 * birds] = x[id];
    xyz[3 * birds + 1] = y[id];
    xyz[3 * birds + 2] = height;
    birds++;
  }
  return { birds, ids: ids.subarray(0, birds), xyz: xyz.subarray(0, 3 * birds) };
}

function withCopies(
  { birds, ids, xyz }: Points,
  axis: number,
  period: number,
  vision: number,
  scratch: Scratch,
): Points {
  const nearEdge: number[] = [];
  for (let point = 0, at = axis; point < ids.length; point++, at += 3) {
    if (xyz[at] < 0 || xyz[at] >= period) xyz[at] = ((xyz[at] % period) + period) % period;
    if (xyz[at] < vision) nearEdge.push(point);
  }
  const count = ids.length + nearEdge.length;
  const all = { birds, ids: scratch.ints(count), xyz: scratch.doubles(3 * count) };
  all.ids.set(ids);
  all.xyz.set(xyz);
  for (let copy = ids.length; copy < count; copy++) {
    const point = nearEdge[copy - ids.length];
    all.ids[copy] = ids[point];
    for (let each = 0; each < 3; each++) all.xyz[3 * copy + each] = xyz[3 * point + each];
    all.xyz[3 * copy + axis] += period;
  }
  return all;
}
