import type { JoinOptions, SeatInfo } from "../../../shared/protocol/messages.ts";
import type { Order, Report } from "../../sim/engine/engine.ts";
import type { Handlers } from "../messages/router.ts";
import type { Seat } from "../people/seats.ts";
import type { Member } from "../stream/connections.ts";

/** Something that only some rooms have, such as a recording or a lesson. Every hook is optional. */
export interface Feature {
  handlers?: Handlers;
  /** May throw a refusal, and changes nothing. `seat` is the one that the client would return to. */
  vetJoin?(options: JoinOptions, host: boolean, seat?: Seat): void;
  /** May throw a refusal before any handler runs. */
  vetMessage?(type: string, member?: Member): void;
  joined?(member: Member, options: JoinOptions): void;
  left?(member: Member): void;
  /** Adds to what a seat's holder is told. */
  seatInfo?(seat: Seat): Partial<SeatInfo>;
  noted?(kind: string, detail: object, seat?: Seat): void;
  /** Once a frame, after the waiting messages and before their changes are saved and sent. */
  beat?(now: number): void;
  /** While true, the live flock stands still and is not streamed. */
  holdsStage?(): boolean;
  /** May ask more of the engine. */
  ordering?(order: Order): void;
  reported?(report: Report, order: Order): void;
  /** Puts whatever it still holds in the journal, before a download or the room's last save. */
  flush?(): void;
  close?(): void | Promise<void>;
}
