import { setTimeout as sleep } from "node:timers/promises";
import type { ViewModel } from "../../client/view/contract.ts";
import { FrameBuffer } from "../../client/view/motion/frame-buffer.ts";
import { Poses } from "../../client/view/motion/poses.ts";
import { Steering } from "../../client/view/motion/steering.ts";
import type { Point } from "../../shared/protocol/avatar-motion.ts";
import { TICKS_PER_SECOND } from "../../shared/protocol/limits.ts";
import type { AvatarRole } from "../../shared/protocol/stage.ts";
import type { Viewer } from "../driver/viewer.ts";
import { figure, type Row } from "./measure.ts";

const DRAW_MS = 16;
const DRAWS_PER_STEER = 3;
const SETTLING_MS = 4000;
const MEASURED_MS = 20_000;
/** A picture that advances at less than this share of the flock's pace has stalled. */
const STALLED = 0.5;
/** The finger goes round a circle of this share of the world's height, in this time. */
const CIRCLE = 0.2;
const LAP_MS = 14_000;

/** Runs the page's own buffering and prediction on what a viewer receives, as a screen would draw it. */
export async function* glide(viewer: Viewer): AsyncIterable<Row> {
  for (const role of ["leader", "bird"] as const) {
    const { draws, stalls, setbacks } = await fly(viewer, role);
    const link = `200 ms round trip, 80 ms jitter, as a ${role}`;
    yield {
      measure: `${link}: stalls`,
      value: stalls,
      unit: "",
      target: { atMost: 0 },
      detail: `of ${figure(draws)} pictures`,
    };
    yield { measure: `${link}: steps back`, value: setbacks, unit: "", target: { atMost: 0 } };
  }
}

async function fly(
  viewer: Viewer,
  role: AvatarRole,
): Promise<Record<"draws" | "stalls" | "setbacks", number>> {
  const { room } = viewer;
  room.send("role", { role });
  while (room.state.participants?.get(viewer.seatId)?.role !== role) await sleep(DRAW_MS);
  const { participants, stage } = room.state.toJSON();
  const model: ViewModel = {
    stage: JSON.parse(stage),
    participants,
    me: viewer.seatId,
    obstacles: {},
    paused: false,
    colouring: "heading",
    camera: "whole",
  };
  const { slot } = participants[viewer.seatId];
  const { width, height } = model.stage.world;
  const [frames, avatars, steering] = [new FrameBuffer(), new Poses(), new Steering()];
  viewer.onFrame = (frame) => {
    frames.push(frame, performance.now());
    steering.reconcile(frame.avatars, slot, true);
  };

  const counts = { draws: 0, stalls: 0, setbacks: 0 };
  const began = performance.now();
  let last: { now: number; tick: number; at: Point; step?: Point } | undefined;
  for (let draw = 0; performance.now() - began < SETTLING_MS + MEASURED_MS; draw++) {
    await sleep(DRAW_MS);
    const now = performance.now();
    const moment = frames.momentAt(now);
    if (!moment) continue;
    if (draw % DRAWS_PER_STEER === 0) {
      const angle = (2 * Math.PI * now) / LAP_MS;
      steering.target = {
        x: width / 2 + CIRCLE * height * Math.cos(angle),
        y: height / 2 + CIRCLE * height * Math.sin(angle),
      };
      room.send("steer", steering.target);
    }
    const { from, to, share } = moment;
    const elapsed = now - (last?.now ?? now);
    avatars.blend(from.avatars, to.avatars, share, model.stage, elapsed);
    steering.predict(avatars, model, frames, elapsed);
    const tick = from.tick + (to.tick - from.tick) * share;
    const at = avatars.position(slot) ?? { x: 0, y: 0 };
    const step = last && { x: at.x - last.at.x, y: at.y - last.at.y };
    if (step && last?.step && now - began > SETTLING_MS) {
      counts.draws++;
      if (tick - last.tick < (STALLED * elapsed * TICKS_PER_SECOND) / 1000) counts.stalls++;
      if (step.x * last.step.x + step.y * last.step.y < 0) counts.setbacks++;
    }
    last = { now, tick, at, step };
  }
  return counts;
}
