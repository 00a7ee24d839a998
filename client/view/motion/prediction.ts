import { clamp } from "../../../shared/maths.ts";
import {
  type AvatarMotion,
  type Disc,
  moveAvatar,
  type Point,
} from "../../../shared/protocol/avatar-motion.ts";
import type { PowerRole, Stage } from "../../../shared/protocol/stage.ts";
import { easing } from "../maths.ts";

/** The longest round trip that prediction hides. */
const PATH_TICKS = 18;
const CORRECTION_TICKS = 8;
/** An error of more than this many ticks at top speed is not worth flying off. */
const SNAP_TICKS = 40;

/**
 * One's own avatar, flown ahead of the server. The server's avatar is a round trip behind on much the
 * same path, so only its distance from the recent path counts as error.
 */
export class Prediction {
  readonly motion: AvatarMotion;
  private readonly path: Point[];
  private readonly error: Point = { x: 0, y: 0 };
  /** The part of a tick that has passed since the last step. */
  private owed = 0;

  constructor(start: AvatarMotion) {
    this.motion = { ...start };
    this.path = [{ x: start.x, y: start.y }];
  }

  get position(): Point {
    const before = this.path.at(-2) ?? this.motion;
    return {
      x: before.x + (this.motion.x - before.x) * this.owed,
      y: before.y + (this.motion.y - before.y) * this.owed,
    };
  }

  advance(ticks: number, role: PowerRole, target: Point, stage: Stage, obstacles: Disc[]): void {
    for (this.owed += Math.min(ticks, PATH_TICKS); this.owed >= 1; this.owed--) {
      const far = Math.hypot(this.error.x, this.error.y) > stage.avatars[role].speed * SNAP_TICKS;
      this.correct(far ? 1 : easing(1, CORRECTION_TICKS));
      moveAvatar(this.motion, role, target, stage, obstacles);
      this.path.push({ x: this.motion.x, y: this.motion.y });
      if (this.path.length > PATH_TICKS) this.path.shift();
    }
  }

  reconcile(server: Point): void {
    let least = Number.POSITIVE_INFINITY;
    this.path.forEach((from, index) => {
      const to = this.path[index + 1] ?? from;
      const dx = to.x - from.x;
      const dy = to.y - from.y;
      const along = clamp(
        ((server.x - from.x) * dx + (server.y - from.y) * dy) / (dx * dx + dy * dy || 1),
        0,
        1,
      );
      const x = server.x - from.x - dx * along;
      const y = server.y - from.y - dy * along;
      if (x * x + y * y >= least) return;
      least = x * x + y * y;
      Object.assign(this.error, { x, y });
    });
  }

  private correct(share: number): void {
    const x = this.error.x * share;
    const y = this.error.y * share;
    for (const point of [this.motion, ...this.path]) {
      point.x += x;
      point.y += y;
    }
    this.error.x -= x;
    this.error.y -= y;
  }
}
