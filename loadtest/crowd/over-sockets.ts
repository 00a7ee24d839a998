import { FrameDecoder } from "../../shared/codec/decoder.ts";
import type { DecodedFrame } from "../../shared/codec/frame.ts";
import { once } from "../../shared/once.ts";
import type { JoinOptions } from "../../shared/protocol/join.ts";
import { FRAMES_PER_SECOND } from "../../shared/protocol/limits.ts";
import type { SeatInfo } from "../../shared/protocol/server-messages.ts";
import type { Stage } from "../../shared/protocol/stage.ts";
import { joinWithSdk } from "../driver/sdk.ts";
import type { Person } from "./person.ts";

export interface JoinedCrowd {
  leave(): Promise<void>;
}

/** Brings scripted people into a real room. They all go by one watcher's frames, which spares decoding. */
export async function joinCrowd(
  origin: string,
  code: string,
  people: Person[],
  options: Partial<JoinOptions> = {},
): Promise<JoinedCrowd> {
  const rooms = await Promise.all(
    people.map(async () => {
      const room = await joinWithSdk(origin, code, { ...options, blocks: 0 });
      const member = {
        room,
        seat: await new Promise<SeatInfo>((resolve) => room.onMessage("seat", resolve)),
      };
      room.onMessage("seat", (seat: SeatInfo) => Object.assign(member, { seat }));
      return member;
    }),
  );
  const watcher = await joinWithSdk(origin, code, { ...options, watch: true });
  const decoder = new FrameDecoder();
  const began = Date.now();
  let frame: DecodedFrame | undefined;
  watcher.onMessage("flock", (bytes: Uint8Array) => {
    frame = decoder.decode(bytes);
  });
  // A paused room sends no frames, and people answer and vote all the same.
  const timer = setInterval(() => {
    if (!frame) return;
    const stage: Stage = JSON.parse(watcher.state.stage);
    const lesson = watcher.state.lesson ? JSON.parse(watcher.state.lesson) : undefined;
    const state = once(() => watcher.state.toJSON());
    const shared = { seconds: (Date.now() - began) / 1000, stage, frame, lesson, state };
    for (const [index, { room, seat }] of rooms.entries()) {
      const slot = watcher.state.participants.get(seat.id)?.slot;
      if (slot === undefined || !room.connection.isOpen) continue;
      people[index]({ ...shared, slot, seat }, (type, payload) => room.send(type, payload));
    }
  }, 1000 / FRAMES_PER_SECOND).unref();
  return {
    async leave() {
      clearInterval(timer);
      const open = [watcher, ...rooms.map(({ room }) => room)].filter((room) => room.connection.isOpen);
      await Promise.all(open.map((room) => room.leave()));
    },
  };
}
