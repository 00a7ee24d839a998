import { BirdTag, type DecodedBodies, type DecodedFrame } from "../../shared/codec/frame.ts";
import type { Point } from "../../shared/protocol/avatar-motion.ts";
import type { ClientMessages } from "../../shared/protocol/client-messages.ts";
import type { LessonView } from "../../shared/protocol/lesson.ts";
import type { SeatInfo } from "../../shared/protocol/server-messages.ts";
import type { Stage } from "../../shared/protocol/stage.ts";
import type { RoomSnapshot } from "../../shared/protocol/state.ts";

/** What a person's page shows them. */
export interface Sight {
  /** Since they joined. */
  seconds: number;
  stage: Stage;
  frame: DecodedFrame;
  slot: number;
  seat: SeatInfo;
  state(): RoomSnapshot;
  lesson?: LessonView;
}

export type Send = <Type extends keyof ClientMessages>(type: Type, payload: ClientMessages[Type]) => void;

/** A scripted person. It is called once per frame, whether the room is behind a socket or not. */
export type Person = (sight: Sight, send: Send) => void;

export interface Body extends Point {
  vx: number;
  vy: number;
  tag: number;
}

/** Velocities are per frame. */
export function bodyAt({ count, x, y, vx, vy, tag }: DecodedBodies, at: number): Body | undefined {
  return at < count && tag[at] !== BirdTag.ABSENT
    ? { x: x[at], y: y[at], vx: vx[at], vy: vy[at], tag: tag[at] }
    : undefined;
}

export function birdsIn({ birds }: DecodedFrame): Body[] {
  return Array.from({ length: birds.count }, (_, id) => bodyAt(birds, id) ?? []).flat();
}
