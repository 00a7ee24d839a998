import { Journal } from "../../store/journal.ts";
import type { StoredRoom } from "../../store/rooms.ts";
import type { RoomBasics, RoomParts } from "../core/context.ts";
import { Saver } from "../core/saver.ts";
import type { Services } from "../core/services.ts";
import type { RoomState } from "../core/state.ts";
import { exhibitFeatures } from "../features/exhibit/features.ts";
import type { Feature } from "../features/feature.ts";
import { Lessons } from "../features/lesson/lessons.ts";
import { recordingFeatures } from "../features/recording/features.ts";
import { Tuning } from "../features/tuning/tuning.ts";
import { Obstacles } from "../flock/obstacles.ts";
import { Flight } from "../flock/simulation-control.ts";
import { Door } from "../people/admission.ts";
import { Roles } from "../people/roles.ts";
import { Switches } from "../people/room-settings.ts";
import { Seats } from "../people/seats.ts";
import { Audience } from "../stream/connections.ts";
import { Ballot } from "../voting/ballot.ts";

/** Builds a room's parts from what was stored. `features` may be filled afterwards. */
export function assembleRoom(
  stored: StoredRoom,
  services: Services,
  state: RoomState,
  features: Feature[],
): RoomParts {
  const { code, mode } = stored;
  state.assign({ mode, lesson: "", exhibit: "", tuning: "" });
  state.goal.assign({ value: 0, held: 0, met: false });
  state.replay.assign({ active: false, playing: false, position: 0 });
  const basics: RoomBasics = {
    code,
    mode,
    services,
    state,
    journal: new Journal(stored.items),
    audience: new Audience(),
    note(kind, detail = {}, seat) {
      for (const feature of features) feature.noted?.(kind, detail, seat);
    },
  };
  const switches = new Switches(basics);
  const flight = new Flight(basics, stored.checkpoint);
  const seats = new Seats(basics, switches);
  const parts = {
    ...basics,
    switches,
    flight,
    seats,
    saver: new Saver(basics, stored),
    roles: new Roles({ ...basics, seats, switches, flight }),
    obstacles: new Obstacles(basics, flight),
    ballot: new Ballot(basics, seats, flight),
  };
  return { ...parts, door: new Door(parts, stored.hostKeyHash) };
}

/** What a room has beyond its parts, which depends on its mode. */
export async function featuresOf(room: RoomParts): Promise<Feature[]> {
  const features: Feature[] = [];
  if (room.mode === "exhibit") features.push(...(await exhibitFeatures(room)));
  if (room.mode === "classroom") features.push(...(await recordingFeatures(room)), new Lessons(room));
  if (room.mode !== "exhibit") features.push(new Tuning(room));
  return features;
}
