// The one place that knows every part of a room. Each part declares, as its `Needs`, which of them it uses.

import { Journal } from "../../store/journal.ts";
import type { StoredRoom } from "../../store/rooms.ts";
import type { RoomContext } from "../core/context.ts";
import { RoomEvents } from "../core/events.ts";
import { Saver } from "../core/saver.ts";
import type { Services } from "../core/services.ts";
import type { RoomState } from "../core/state.ts";
import { FADE_MS } from "../features/exhibit/fade-out.ts";
import { exhibitFeatures } from "../features/exhibit/features.ts";
import { Experiments } from "../features/experiment/experiments.ts";
import type { Feature } from "../features/feature.ts";
import { Lessons } from "../features/lesson/lessons.ts";
import { recordingFeatures } from "../features/recording/features.ts";
import { Tuning } from "../features/tuning/tuning.ts";
import { Obstacles } from "../flock/obstacles.ts";
import { SimulationControl } from "../flock/simulation-control.ts";
import { Admission } from "../people/admission.ts";
import { Roles } from "../people/roles.ts";
import { RoomSettings } from "../people/room-settings.ts";
import { Seats } from "../people/seats.ts";
import { LiveScene } from "../scene/live-scene.ts";
import { Sharing } from "../scene/sharing.ts";
import { Connections } from "../stream/connections.ts";
import { FrameStream } from "../stream/frame-stream.ts";
import { Ballot } from "../voting/ballot.ts";

/** The parts that every room has. */
export interface RoomParts extends RoomContext {
  state: RoomState;
  saver: Saver;
  connections: Connections;
  stream: FrameStream;
  simulation: SimulationControl;
  obstacles: Obstacles;
  settings: RoomSettings;
  seats: Seats;
  roles: Roles;
  admission: Admission;
  ballot: Ballot;
  sharing: Sharing;
  scene: LiveScene;
}

/** Builds a room's parts from what was stored. */
export function assembleRoom(stored: StoredRoom, services: Services, state: RoomState): RoomParts {
  const { code, mode } = stored;
  state.mode = mode;
  const context = {
    ...services,
    log: services.log.child({ room: code }),
    code,
    mode,
    state,
    journal: new Journal(stored.items),
    events: new RoomEvents(),
  };
  const saver = new Saver(context, stored.epoch);
  const connections = new Connections();
  const stream = new FrameStream(connections);
  const simulation = new SimulationControl(context, stored.checkpoint);
  const obstacles = new Obstacles({ ...context, simulation });
  const settings = new RoomSettings(context);
  const seats = new Seats({ ...context, settings });
  const roles = new Roles({ ...context, seats, settings, simulation });
  const admission = new Admission(
    { ...context, connections, seats, roles, settings, simulation },
    stored.hostKeyHash,
  );
  const fadeMs = mode === "exhibit" ? FADE_MS : 0;
  const ballot = new Ballot({ ...context, seats, simulation }, fadeMs);
  const sharing = new Sharing({ simulation, obstacles, seats, settings }, fadeMs, services.now());
  const scene = new LiveScene({ ...context, simulation, obstacles, ballot, sharing });
  const parts = { saver, connections, stream, simulation, obstacles, settings, seats, roles, admission };
  return { ...context, ...parts, ballot, sharing, scene };
}

/** What a room has beyond its parts, which depends on its mode. Hooks run in this order. */
export async function featuresOf(room: RoomParts): Promise<Feature[]> {
  switch (room.mode) {
    case "open":
      return [new Tuning(room), new Experiments(room)];
    case "classroom":
      return [
        ...Object.values(await recordingFeatures(room)),
        new Lessons(room),
        new Tuning(room),
        new Experiments(room),
      ];
    case "exhibit":
      return exhibitFeatures(room);
  }
}
