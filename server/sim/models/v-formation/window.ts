import { clamp } from "../../../../shared/maths.ts";
import type { World } from "../../../../shared/scenario/scenario.ts";
import { CRUISE_SPEED, type FlockState, length } from "./flock-state.ts";

/** The share of the way to the flock's middle that the window makes up in a step. */
const CENTRING = 0.12;
/** The most that a held course's speed changes in a step, as a factor: well within what birds can match. */
const SPEEDING = 1.2;

/** The part of the unbounded world that is on stage: its corner, and how far it moves in this step. */
export class Window {
  x = 0;
  y = 0;
  vx = 0;
  vy = 0;

  centreOn(flock: FlockState, { width, height }: World): void {
    this.x = flock.mean(flock.x) - width / 2;
    this.y = flock.mean(flock.y) - height / 2;
    this.vx = flock.mean(flock.vx);
    this.vy = flock.mean(flock.vy);
  }

  /** Sets off after birds whose step ends at `next`. */
  follow(next: FlockState, { width, height }: World): void {
    if (next.count === 0) return;
    const vx = next.mean(next.vx);
    const vy = next.mean(next.vy);
    this.vx = vx + CENTRING * (next.mean(next.x) - width / 2 - this.x - vx);
    this.vy = vy + CENTRING * (next.mean(next.y) - height / 2 - this.y - vy);
  }

  /** Keeps its heading and eases to cruising speed, whatever the birds do. */
  holdCourse(): void {
    const speed = length(this.vx, this.vy);
    const heading = Math.atan2(this.vy, this.vx);
    const wanted = clamp(CRUISE_SPEED, speed / SPEEDING, Math.max(speed, 0.1) * SPEEDING);
    this.vx = wanted * Math.cos(heading);
    this.vy = wanted * Math.sin(heading);
  }
}
