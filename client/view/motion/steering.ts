import type { DecodedBodies } from "../../../shared/codec/frame.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import { TICKS_PER_FRAME } from "../../../shared/protocol/limits.ts";
import type { Role } from "../../../shared/protocol/state.ts";
import type { ViewModel } from "../contract.ts";
import { BirdPrediction } from "./bird-prediction.ts";
import type { FrameBuffer } from "./frame-buffer.ts";
import type { Poses } from "./poses.ts";
import { Prediction } from "./prediction.ts";

/** Where this person has sent their avatar, which is drawn ahead of the server while there is such a place. */
export class Steering {
  target?: Point;
  private prediction?: Prediction;
  private bird?: BirdPrediction;
  private role?: Role;
  private jumps = 0;

  /** Takes the server's word. A jump, or a break in the stream, ends the steering. */
  reconcile({ count, tag, jumps, x, y }: DecodedBodies, slot: number, continues: boolean): void {
    const flying = slot >= 0 && slot < count && tag[slot] > 0;
    if (!flying || jumps[slot] !== this.jumps || !continues) {
      this.prediction = undefined;
      this.target = undefined;
    }
    if (!continues) this.bird = undefined;
    if (flying) this.jumps = jumps[slot];
    this.prediction?.reconcile({ x: x[slot], y: y[slot] });
  }

  /** Moves this person's own pose among `avatars` to where it is predicted to be. */
  predict(avatars: Poses, model: ViewModel, frames: FrameBuffer, elapsed: number): void {
    const me = model.participants[model.me];
    // A leader's target would otherwise go on turning the bird that it has become.
    if (me?.role === "bird" && this.role !== undefined && this.role !== "bird") this.target = undefined;
    this.role = me?.role;
    const { target } = this;
    const ticks = model.paused ? 0 : elapsed * frames.ticksPerMs;
    if (me?.role === "bird" && avatars.has(me.slot)) {
      this.bird ??= new BirdPrediction();
      this.bird.apply(avatars, me.slot, target, ticks, model.stage);
    } else this.bird = undefined;
    if (!me || me.role === "observer" || me.role === "bird" || !target || !avatars.has(me.slot)) {
      this.prediction = undefined;
      return;
    }
    const { slot } = me;
    const { x, y } = avatars.bodies;
    const streamed = frames.newest?.avatars;
    this.prediction ??= new Prediction({
      x: x[slot],
      y: y[slot],
      vx: (streamed?.vx[slot] ?? 0) / TICKS_PER_FRAME,
      vy: (streamed?.vy[slot] ?? 0) / TICKS_PER_FRAME,
    });
    this.prediction.advance(ticks, me.role, target, model.stage, Object.values(model.obstacles));
    ({ x: x[slot], y: y[slot] } = this.prediction.position);
    const { vx, vy } = this.prediction.motion;
    const speed = Math.hypot(vx, vy);
    if (speed > model.stage.avatars[me.role].speed / 20) avatars.turn(slot, vx / speed, vy / speed, 0, 1);
  }
}
