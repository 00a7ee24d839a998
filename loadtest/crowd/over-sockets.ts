import { FrameDecoder } from "../../shared/codec/decoder.ts";
import type { JoinOptions } from "../../shared/protocol/join.ts";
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
      const { id } = await new Promise<{ id: string }>((resolve) => room.onMessage("seat", resolve));
      return { room, id };
    }),
  );
  const watcher = await joinWithSdk(origin, code, { ...options, watch: true });
  const decoder = new FrameDecoder();
  const began = Date.now();
  watcher.onMessage("flock", (bytes: Uint8Array) => {
    const frame = decoder.decode(bytes);
    const stage: Stage = JSON.parse(watcher.state.stage);
    const seconds = (Date.now() - began) / 1000;
    for (const [index, { room, id }] of rooms.entries()) {
      const slot = watcher.state.participants.get(id)?.slot;
      if (slot === undefined || !room.connection.isOpen) continue;
      people[index]({ seconds, stage, frame, slot }, (type, payload) => room.send(type, payload));
    }
  });
  return {
    async leave() {
      const open = [watcher, ...rooms.map(({ room }) => room)].filter((room) => room.connection.isOpen);
      await Promise.all(open.map((room) => room.leave()));
    },
  };
}
