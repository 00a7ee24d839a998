import type { Bodies } from "../../../shared/codec/frame.ts";
import type { World } from "../../../shared/scenario/scenario.ts";

export const TRAIL_POINTS = 6;
const TICKS_APART = 4;

/** Where each bird has lately been, newest first. Time is in ticks, so a pause holds the trails. */
export class Trails {
  x = new Float32Array(0);
  y = new Float32Array(0);
  /** From 0 to 1: how far the present is towards the next point. */
  age = 0;
  private jumps = new Int16Array(0);
  private step = 0;

  follow({ count, x, y, tag, jumps }: Bodies, tick: number, world: World): void {
    const step = Math.floor(tick / TICKS_APART);
    const steps = step - this.step;
    this.step = step;
    this.age = tick / TICKS_APART - step;
    if (count !== this.jumps.length) {
      this.x = new Float32Array(count * TRAIL_POINTS);
      this.y = new Float32Array(count * TRAIL_POINTS);
      this.jumps = new Int16Array(count).fill(-1);
    }
    if (steps < 0 || steps > TRAIL_POINTS * 6) this.jumps.fill(-1);
    for (let i = 0; i < count; i++) {
      const first = i * TRAIL_POINTS;
      const wrapped =
        Math.abs(x[i] - this.x[first]) > world.width / 2 || Math.abs(y[i] - this.y[first]) > world.height / 2;
      if (wrapped || this.jumps[i] !== jumps[i]) {
        this.x.fill(x[i], first, first + TRAIL_POINTS);
        this.y.fill(y[i], first, first + TRAIL_POINTS);
      } else if (steps > 0) {
        extend(this.x, first, x[i], steps);
        extend(this.y, first, y[i], steps);
      }
      this.jumps[i] = tag[i] > 0 ? jumps[i] : -1;
    }
  }
}

/** Adds `steps` points on the way to `value`, so that a slow device's trails are no longer than others. */
function extend(points: Float32Array, first: number, value: number, steps: number): void {
  const last = points[first];
  for (let point = TRAIL_POINTS - 1; point >= 0; point--) {
    points[first + point] =
      point < steps ? value + ((last - value) * point) / steps : points[first + point - steps];
  }
}
