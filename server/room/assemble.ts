import { Journal } from "../store/journal.ts";
import type { StoredRoom } from "../store/rooms.ts";
import { Audience } from "./audience.ts";
import { Ballot } from "./ballot.ts";
import { Door } from "./door.ts";
import { exhibitFeatures } from "./exhibit/features.ts";
import type { Feature } from "./feature.ts";
import { Flight } from "./flight.ts";
import { Lessons } from "./lesson/lessons.ts";
import { Obstacles } from "./obstacles.ts";
import type { RoomBasics, RoomParts } from "./parts.ts";
import { recordingFeatures } from "./recording/features.ts";
import { Roles } from "./roles.ts";
import { Saver } from "./saver.ts";
import { Seats } from "./seats.ts";
import type { Services } from "./services.ts";
import type { RoomState } from "./state.ts";
import { Switches } from "./switches.ts";
import { Tuning } from "./tuning/tuning.ts";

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
