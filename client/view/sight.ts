import type { Stage } from "../../shared/protocol/stage.ts";
import type { Point3 } from "./camera/projection.ts";
import { ramp, shortest, TURN } from "./maths.ts";
import { type Poses, wrapSizes } from "./motion/poses.ts";

/** Things fade out over this last share of the vision's radius, and these last radians of its cone. */
const SOFT_RIM = 0.12;
const SOFT_SIDE = 0.14;

/** What one bird can see. */
export class Sight {
  readonly eye: Point3 = { x: 0, y: 0, z: 0 };
  readonly heading: Point3 = { x: 1, y: 0, z: 0 };
  /** Nothing is in sight until the bird has been found. */
  radius = 0;
  /** From straight ahead to the edge of the cone, in radians. */
  halfAngle = TURN / 2;
  /** The result of `opacity`: where the point lies, or in a wrapped world its nearest repeat. */
  readonly nearest: Point3 = { x: 0, y: 0, z: 0 };
  private wraps = [0, 0, 0];

  /** While the bird is missing from the frames, the sight stays where it was. */
  follow(poses: Poses, index: number, stage: Stage): void {
    if (!poses.has(index)) return;
    const { vx, vy, vz } = poses.bodies;
    Object.assign(this.eye, poses.position(index));
    Object.assign(this.heading, { x: vx[index], y: vy[index], z: vz[index] });
    this.radius = stage.vision;
    this.halfAngle = ((stage.visionCone ?? 360) / 720) * TURN;
    this.wraps = wrapSizes(stage);
  }

  /** From 0 outside the vision to 1 well within it. A thing with a `size` shows once its edge is in sight. */
  opacity(x: number, y: number, z: number, size = 0): number {
    const { eye, heading, nearest, radius, halfAngle, wraps } = this;
    const dx = shortest(x - eye.x, wraps[0]);
    const dy = shortest(y - eye.y, wraps[1]);
    const dz = shortest(z - eye.z, wraps[2]);
    const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
    if (distance - size >= radius) return 0;
    nearest.x = eye.x + dx;
    nearest.y = eye.y + dy;
    nearest.z = eye.z + dz;
    const near = ramp(distance - size, radius, radius * (1 - SOFT_RIM));
    if (halfAngle >= TURN / 2 || distance <= size + radius / 1000) return near;
    const ahead = (dx * heading.x + dy * heading.y + dz * heading.z) / distance;
    const angle = Math.acos(Math.max(Math.min(ahead, 1), -1)) - Math.asin(size / distance);
    return near * ramp(angle, halfAngle, halfAngle - SOFT_SIDE);
  }
}
