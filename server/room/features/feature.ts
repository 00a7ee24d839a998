import type { JoinOptions } from "../../../shared/protocol/join.ts";
import type { SeatInfo } from "../../../shared/protocol/server-messages.ts";
import type { Order, Report } from "../../sim/engine/engine.ts";
import type { RoomEvent } from "../core/events.ts";
import type { Seat } from "../core/seat.ts";
import type { Handlers } from "../messages/router.ts";
import type { Connection } from "../stream/connections.ts";

/** Something that only some rooms have, such as a recording or a lesson. Every hook is optional. */
export interface Feature {
  /** These take the place of the room's own handlers for the same messages. */
  handlers?: Handlers;
  /** May throw a refusal, and changes nothing. `seat` is the one that the client would return to. */
  validateJoin?(options: JoinOptions, host: boolean, seat?: Seat): void;
  onJoin?(connection: Connection): void;
  /** Hears of each message from a client before its content is checked. */
  onMessage?(type: string, sender: Connection): void;
  onEvent?(event: RoomEvent): void;
  /** Adds to what a seat's holder is told. */
  seatInfo?(seat: Seat): Partial<SeatInfo>;
  /** Once per frame, after the waiting messages and before their changes are saved and sent. */
  update?(now: number): void;
  /** May ask more of the engine, before it runs a frame's order. */
  beforeRun?(order: Order): void;
  /** Figures of its own, which are sent and recorded with the flock's metrics. */
  extraMetrics?(): Record<string, number> | undefined;
  afterRun?(report: Report, order: Order): void;
  /** Puts whatever it still holds in the journal, before a download or the room's last save. */
  flush?(): void;
  close?(): void | Promise<void>;
}
