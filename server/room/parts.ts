import type { Mode } from "../../shared/protocol/state.ts";
import type { Journal } from "../store/journal.ts";
import type { Audience } from "./audience.ts";
import type { Ballot } from "./ballot.ts";
import type { Door } from "./door.ts";
import type { Flight } from "./flight.ts";
import type { Obstacles } from "./obstacles.ts";
import type { Roles } from "./roles.ts";
import type { Saver } from "./saver.ts";
import type { Seat, Seats } from "./seats.ts";
import type { Services } from "./services.ts";
import type { RoomState } from "./state.ts";
import type { Switches } from "./switches.ts";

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
