import type { Point } from "../../../shared/protocol/avatar-motion.ts";

export interface Point3 extends Point {
  z: number;
}

/** Nothing nearer to the eye than this share of the distance to the focus is drawn. */
export const NEAREST = 0.12;

/** Maps the world to CSS pixels. 2D is the view from straight above, with no perspective. */
export class Projection {
  width = 1;
  height = 1;
  readonly focus: Point3 = { x: 0, y: 0, z: 0 };
  /** Pixels a world unit, at the focus. */
  scale = 1;
  /** One over the distance from the eye to the focus; 0 in 2D. */
  perspective = 0;
  cosYaw = 1;
  sinYaw = 0;
  cosPitch = 0;
  sinPitch = 1;

  /** The results of `project`, kept here because it runs for every bird in every frame. */
  x = 0;
  y = 0;
  pixelsPerUnit = 1;

  /** `pitch` is how far the eye looks down. */
  orient(yaw: number, pitch: number): void {
    this.cosYaw = Math.cos(yaw);
    this.sinYaw = Math.sin(yaw);
    this.cosPitch = Math.cos(pitch);
    this.sinPitch = Math.sin(pitch);
  }

  /** False for a point behind the eye. */
  project(x: number, y: number, z: number): boolean {
    const dx = x - this.focus.x;
    const dy = y - this.focus.y;
    const dz = z - this.focus.z;
    const nearer = (dy * this.cosYaw - dx * this.sinYaw) * this.cosPitch + dz * this.sinPitch;
    const distance = 1 - nearer * this.perspective;
    this.pixelsPerUnit = this.scale / Math.max(distance, NEAREST);
    this.x = this.width / 2 + this.rightward(dx, dy) * this.pixelsPerUnit;
    this.y = this.height / 2 + this.downward(dx, dy, dz) * this.pixelsPerUnit;
    return distance > NEAREST;
  }

  /** Projects a point, and says whether it is on the screen or within `margin` pixels of it. */
  sees(x: number, y: number, z: number, margin: number): boolean {
    return (
      this.project(x, y, z) &&
      this.x > -margin &&
      this.y > -margin &&
      this.x < this.width + margin &&
      this.y < this.height + margin
    );
  }

  /** How much of a direction in the world points to the right of the screen. */
  rightward(dx: number, dy: number): number {
    return dx * this.cosYaw + dy * this.sinYaw;
  }

  downward(dx: number, dy: number, dz: number): number {
    return (dy * this.cosYaw - dx * this.sinYaw) * this.sinPitch - dz * this.cosPitch;
  }

  /** The direction over the ground that looks like this one on the screen. */
  overGround(right: number, down: number): Point {
    return { x: right * this.cosYaw - down * this.sinYaw, y: right * this.sinYaw + down * this.cosYaw };
  }

  /** Where the ray through a pixel meets the level `z`; far away if it never does. */
  unproject(pixel: Point, z: number): Point {
    const right = (pixel.x - this.width / 2) / this.scale;
    const down = (pixel.y - this.height / 2) / this.scale;
    const dz = z - this.focus.z;
    const slope = Math.max(this.sinPitch + down * this.perspective * this.cosPitch, 0.02);
    const towards = (down * (1 - this.perspective * dz * this.sinPitch) + dz * this.cosPitch) / slope;
    const distance = 1 - (towards * this.cosPitch + dz * this.sinPitch) * this.perspective;
    const offset = this.overGround(right * distance, towards);
    return { x: this.focus.x + offset.x, y: this.focus.y + offset.y };
  }

  /** The height of the horizon on the screen, in 3D. */
  get horizon(): number {
    return this.height / 2 - (this.scale / this.perspective) * (this.sinPitch / this.cosPitch);
  }
}
