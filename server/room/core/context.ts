import type { Mode } from "../../../shared/protocol/state.ts";
import type { Journal } from "../../store/journal.ts";
import type { Obstacles } from "../flock/obstacles.ts";
import type { Flight } from "../flock/simulation-control.ts";
import type { Door } from "../people/admission.ts";
import type { Roles } from "../people/roles.ts";
import type { Switches } from "../people/room-settings.ts";
import type { Seat, Seats } from "../people/seats.ts";
import type { Audience } from "../stream/connections.ts";
import type { Ballot } from "../voting/ballot.ts";
import type { Saver } from "./saver.ts";
import type { Services } from "./services.ts";
import type { RoomState } from "./state.ts";

/** What every part of a room is given. */
export interface RoomBasics {
  code: string;
  mode: Mode;
  services: Services;
  state: RoomState;
  journal: Journal;
  audience: Audience;
  /** Tells the room's features that something happened, such as a vote. */
  note(kind: string, detail?: object, seat?: Seat): void;
}

/** A whole room, as its message handlers and features see it. */
export interface RoomParts extends RoomBasics {
  saver: Saver;
  switches: Switches;
  flight: Flight;
  seats: Seats;
  roles: Roles;
  obstacles: Obstacles;
  ballot: Ballot;
  door: Door;
}
