import type { RoomDescription } from "../../../shared/protocol/api.ts";
import type { ExhibitStatus } from "../../../shared/protocol/exhibit.ts";
import type { JoinOptions } from "../../../shared/protocol/join.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import { Invitation } from "../features/exhibit/invitation.ts";
import { Visits } from "../features/exhibit/visits.ts";
import { Experiments } from "../features/experiment/experiments.ts";
import { Recorder } from "../features/recording/recorder.ts";
import { classSettings, endClass } from "./class-change.ts";
import type { Session } from "./session.ts";

/** What routes may ask of a live room, which may be on another node. Callers check the host key. */
export const ROOM_CALLS = {
  describe({ room }: Session): Pick<RoomDescription, "code" | "mode" | "model" | "birds" | "participants"> {
    const { model, birds } = room.simulation.stage;
    return { code: room.code, mode: room.mode, model, birds, participants: room.seats.present.length };
  },

  validateJoin(session: Session, options: JoinOptions): void {
    session.validateJoin(options);
  },

  hostAction(session: Session, { type, payload }: { type: string; payload: unknown }): Promise<void> {
    return session.hostAction(type, payload);
  },

  /** Absent unless the room is an exhibit. */
  exhibitStatus(session: Session): (Omit<ExhibitStatus, "displayUrl"> & { wallKey: string }) | undefined {
    const invitation = session.feature(Invitation);
    const visits = session.feature(Visits);
    if (!invitation || !visits) return undefined;
    const { seats, connections, capacity } = session.room;
    const { pace, storage } = session.health;
    return {
      wallKey: invitation.wallKey,
      since: visits.since,
      visitors: seats.present.length,
      walls: [...connections.all].filter(({ wall }) => wall).length,
      pace,
      storage,
      storedBytes: capacity.storedBytes,
      memoryBytes: process.memoryUsage.rss(),
      visits: visits.byHour,
    };
  },

  /** How far the recording has got, stored or not. */
  recorded: (session: Session): number => session.feature(Recorder)?.position ?? 0,

  flush: (session: Session): Promise<void> => session.flush(),

  scenario: ({ room }: Session): Scenario => room.scene.toScenario(),

  experimentRows: (session: Session): Record<string, number>[] => session.feature(Experiments)?.rows ?? [],

  classSettings,

  endClass,

  async evict({ room }: Session, _: undefined, transport: { sleep(): Promise<void> }): Promise<void> {
    const why = new Refusal("room-deleted", "The host has closed this room.");
    for (const connection of room.connections.all) room.connections.dismiss(connection, why);
    await transport.sleep();
  },
};

export type RoomCall = keyof typeof ROOM_CALLS;
