import type { Mode } from "../../../shared/protocol/state.ts";
import type { Journal } from "../../store/journal.ts";
import type { RoomEvents } from "./events.ts";
import type { Services } from "./services.ts";
import type { RoomState } from "./state.ts";

/** The basics of one room. Each part picks from these only what it uses. `log` names the room in each line. */
export interface RoomContext extends Services {
  code: string;
  mode: Mode;
  journal: Journal;
  events: RoomEvents;
}

/** The fields of the shared state that one part writes. No two parts are given the same field. */
export interface Writes<Field extends keyof RoomState> {
  state: Pick<RoomState, Field>;
}
