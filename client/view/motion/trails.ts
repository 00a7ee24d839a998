import type { Bodies } from "../../../shared/codec/frame.ts";
import type { World } from "../../../shared/scenario/scenario.ts";

export const TRAIL_POINTS = 5;
const TICKS_APART = 3;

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
    if (steps < 0 || steps > TRAIL_POINTS) this.jumps.fill(-1);
    else if (steps > 0) {
      // Each bird's oldest point lands on the next bird's newest, which is overwritten below.
      this.x.copyWithin(1, 0);
      this.y.copyWithin(1, 0);
    }
    for (let i = 0; i < count; i++) {
      const first = i * TRAIL_POINTS;
      const last = steps > 0 ? first + 1 : first;
      const wrapped =
        Math.abs(x[i] - this.x[last]) > world.width / 2 || Math.abs(y[i] - this.y[last]) > world.height / 2;
      const points = wrapped || this.jumps[i] !== jumps[i] ? TRAIL_POINTS : Math.sign(steps);
      for (let point = first; point < first + points; point++) {
        this.x[point] = x[i];
        this.y[point] = y[i];
      }
      this.jumps[i] = tag[i] > 0 ? jumps[i] : -1;
    }
  }
}
