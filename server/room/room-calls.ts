import type { RoomDescription } from "../../shared/protocol/api.ts";
import type { JoinOptions } from "../../shared/protocol/messages.ts";
import { Refusal } from "../../shared/protocol/refusals.ts";
import type { Scenario } from "../../shared/scenario/scenario.ts";
import { Recorder } from "./recording/recorder.ts";
import type { Session } from "./session.ts";

/** What routes may ask of a live room, which may be on another node. Callers check the host key. */
export const ROOM_CALLS = {
  describe({ room }: Session): Pick<RoomDescription, "code" | "mode" | "model" | "birds" | "participants"> {
    const { model, birds } = room.flight.stage;
    return { code: room.code, mode: room.mode, model, birds, participants: room.seats.present.length };
  },

  vet(session: Session, options: JoinOptions): void {
    session.vet(options);
  },

  hostAction(session: Session, { type, payload }: { type: string; payload: unknown }): Promise<void> {
    return session.hostAction(type, payload);
  },

  /** How far the recording has got, stored or not. */
  recorded: (session: Session): number => session.feature(Recorder)?.position ?? 0,

  flush: (session: Session): Promise<void> => session.flush(),

  /** The scenario as it stands, with the obstacles and weights now in force. */
  scenario({ room }: Session): Scenario {
    return {
      ...room.flight.scenario,
      weights: room.ballot.result.weights,
      obstacles: [...room.obstacles.placed.values()].map(({ x, y, radius }) => ({
        position: [x, y],
        radius,
      })),
    };
  },

  async evict({ room }: Session, _: undefined, host: { sleep(): Promise<void> }): Promise<void> {
    const why = new Refusal("room-deleted", "The host has closed this room.");
    for (const member of room.audience.members) room.audience.dismiss(member, why);
    await host.sleep();
  },
};

export type RoomCall = keyof typeof ROOM_CALLS;
