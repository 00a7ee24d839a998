import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { Stage } from "../../../shared/protocol/stage.ts";
import { shortest, TURN } from "../maths.ts";
import { type Poses, wrapSizes } from "./poses.ts";

/** The bird is never drawn further from the streamed one than it flies in this many ticks. */
const MOST_OFFSET_TICKS = 12;
/** Nor is it turned further from the streamed one's course than this, in radians. */
const MOST_LEAD = 0.9;
/** It closes on the streamed one at this share of its speed, so it never seems to stop or go back. */
const CLOSING_SHARE = 0.25;
/** After letting go, about as long as the stream takes to show the last of the turn. */
const RELEASE_TICKS = 12;

/**
 * One's own bird, turned ahead of the server. Only the turn is predicted: the rules set its speed, and a
 * bird that was flown ahead in time would be drawn out of place among its neighbours.
 */
export class BirdPrediction {
  private heading = 0;
  /** 1 while steering, and falling to 0 afterwards. */
  private weight = 0;
  private readonly offset: Point = { x: 0, y: 0 };
  private streamed?: Point & { jumps: number };

  /** Moves and turns the pose in `slot`, which must have just been blended from the stream. */
  apply(avatars: Poses, slot: number, target: Point | undefined, ticks: number, stage: Stage): void {
    const { x, y, vx, vy, vz, jumps } = avatars.bodies;
    const { speed = 0, turn = 0 } = stage.avatars.bird ?? {};
    const { offset } = this;
    const flown = this.follow({ x: x[slot], y: y[slot], jumps: jumps[slot] }, stage);
    if (this.weight === 0) this.heading = Math.atan2(vy[slot], vx[slot]);

    const way = target && { x: target.x - x[slot] - offset.x, y: target.y - y[slot] - offset.y };
    // As on the server, a bird has arrived once it could only circle its target.
    if (way && ticks > 0 && Math.hypot(way.x, way.y) >= speed / turn / 2) {
      const wanted = shortest(Math.atan2(way.y, way.x) - this.heading, TURN);
      this.heading += clamp(wanted, -turn * ticks, turn * ticks);
      this.weight = 1;
    } else this.weight = Math.max(this.weight - ticks / RELEASE_TICKS, 0);

    const distance = Math.hypot(flown.x, flown.y);
    if (distance > 0) {
      const lead = shortest(this.heading - Math.atan2(flown.y, flown.x), TURN);
      this.heading -= clamp(lead - clamp(lead, -MOST_LEAD, MOST_LEAD), -2 * turn * ticks, 2 * turn * ticks);
    }
    const [cos, sin] = [Math.cos(this.heading), Math.sin(this.heading)];
    offset.x += (cos * distance - flown.x) * this.weight;
    offset.y += (sin * distance - flown.y) * this.weight;
    const length = Math.hypot(offset.x, offset.y);
    const kept = clamp(length - distance * CLOSING_SHARE, 0, speed * MOST_OFFSET_TICKS) / (length || 1);
    offset.x *= kept;
    offset.y *= kept;

    x[slot] += offset.x;
    y[slot] += offset.y;
    const level = Math.hypot(vx[slot], vy[slot]);
    avatars.turn(slot, cos * level, sin * level, vz[slot], this.weight);
  }

  /** How far the streamed bird has flown since the last drawing. A jump starts afresh. */
  private follow(now: Point & { jumps: number }, stage: Stage): Point {
    const before = this.streamed;
    this.streamed = now;
    if (before?.jumps !== now.jumps) {
      this.weight = this.offset.x = this.offset.y = 0;
      return { x: 0, y: 0 };
    }
    const [width, height] = wrapSizes(stage);
    return { x: shortest(now.x - before.x, width), y: shortest(now.y - before.y, height) };
  }
}
