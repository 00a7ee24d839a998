import type { Bodies } from "../../../shared/codec/frame.ts";
import type { Projection } from "./projection.ts";

const SAMPLES = 128;
/** The share of the birds that should fit, and the share of the screen that they should fit in. */
const MOST = 0.95;
const FRAME = 0.86;

/** How many times too large the flock is for the screen: under 1 when it fits, and never 0. */
export function overflow(projection: Projection, { count, x, y, z, tag }: Bodies): number {
  const reaches: number[] = [];
  for (let bird = 0; bird < count; bird += Math.ceil(count / SAMPLES)) {
    if (tag[bird] === 0) continue;
    projection.project(x[bird], y[bird], z[bird]);
    const [across, down] = [projection.x / projection.width, projection.y / projection.height];
    reaches.push(2 * Math.max(Math.abs(across - 0.5), Math.abs(down - 0.5)));
  }
  return (reaches.sort((a, b) => a - b)[Math.floor(reaches.length * MOST)] || 0.5) / FRAME;
}
