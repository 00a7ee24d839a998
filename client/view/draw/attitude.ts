import type { Projection } from "../camera/projection.ts";
import type { Poses } from "../motion/poses.ts";
import type { Painter } from "../paint/painter.ts";

/** Where a winged shape's axes point on the screen. One is reused, since there are so many birds. */
export class Attitude {
  /** The unit heading on the screen, and how much of the shape's length and span shows. */
  ux = 1;
  uy = 0;
  length = 1;
  span = 1;
  private readonly thinnest: number;
  private readonly shortest: number;

  /** Nothing is drawn thinner than this share of its span, or its length: seen edge-on, a body still has thickness. */
  constructor(thinnest: number, shortest = Math.max(thinnest, 0.6)) {
    this.shortest = shortest;
    this.thinnest = thinnest;
  }

  /** `banking` is how much of the body's roll is shown, from 0 to 1. */
  face(projection: Projection, { bodies, bank }: Poses, i: number, banking: number): void {
    const { cosYaw, sinYaw, cosPitch, sinPitch } = projection;
    const right = bodies.vx[i] * cosYaw + bodies.vy[i] * sinYaw;
    const nearer = bodies.vy[i] * cosYaw - bodies.vx[i] * sinYaw;
    if (projection.perspective === 0 && banking === 0) {
      // From straight above, a level bird shows whole.
      this.ux = right;
      this.uy = nearer;
      this.length = this.span = 1;
      return;
    }
    const down = nearer * sinPitch - bodies.vz[i] * cosPitch;
    const length = Math.sqrt(right * right + down * down);
    const ux = length > 0 ? right / length : 1;
    const uy = length > 0 ? down / length : 0;
    const lift = bank[i] * banking;
    const level = Math.sqrt(1 - lift * lift);
    // The wing on the inside of the turn dips.
    const across = ux * (right * level * sinPitch + lift * cosPitch) + uy * nearer * level;
    this.ux = ux;
    this.uy = uy;
    this.length = Math.max(length, this.shortest);
    this.span = this.thinnest + (1 - this.thinnest) * Math.abs(across);
  }

  paint(
    painter: Painter,
    shape: number,
    x: number,
    y: number,
    half: number,
    rgb: number,
    alpha: number,
    spread = 1,
  ): void {
    const along = half * this.length;
    const across = half * this.span * spread;
    painter.shape(
      shape,
      x,
      y,
      this.ux * along,
      this.uy * along,
      -this.uy * across,
      this.ux * across,
      rgb,
      alpha,
    );
  }
}
