import type { RoomDescription } from "../../../shared/protocol/api.ts";
import type { ExhibitStatus } from "../../../shared/protocol/exhibit.ts";
import type { JoinOptions } from "../../../shared/protocol/messages.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import { Invitation } from "../features/exhibit/invitation.ts";
import { Visits } from "../features/exhibit/visits.ts";
import { Recorder } from "../features/recording/recorder.ts";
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

  /** Absent unless the room is an exhibit. */
  exhibitStatus(session: Session): (Omit<ExhibitStatus, "displayUrl"> & { wallKey: string }) | undefined {
    const invitation = session.feature(Invitation);
    const visits = session.feature(Visits);
    if (!invitation || !visits) return undefined;
    const { seats, saver, services } = session.room;
    return {
      wallKey: invitation.wallKey,
      since: visits.since,
      visitors: seats.present.length,
      walls: invitation.walls.size,
      pace: session.pace,
      storage: saver.trouble ?? services.capacity.storageTrouble,
      storedBytes: services.capacity.storedBytes,
      memoryBytes: process.memoryUsage.rss(),
      visits: visits.byHour,
    };
  },

  /** How far the recording has got, stored or not. */
  recorded: (session: Session): number => session.feature(Recorder)?.position ?? 0,

  flush: (session: Session): Promise<void> => session.flush(),

  /** The scenario as it stands, with the obstacles and weights now in force. */
  scenario({ room }: Pick<Session, "room">): Scenario {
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
