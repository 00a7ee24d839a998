import {
  CLIENT_MESSAGES,
  type MessageDeclaration,
  type MessageType,
  type Payload,
} from "../../../shared/protocol/client-messages.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { checked } from "../../../shared/protocol/schemas.ts";
import type { Seat } from "../core/seat.ts";
import type { RoomSettings } from "../people/room-settings.ts";
import type { Connection } from "../stream/connections.ts";

export type SeatHolder = Connection & { readonly seat: Seat };

/** What a handler knows of a sender of each kind. A host who calls over HTTP has no connection. */
interface Senders {
  anyone: Connection;
  participant: SeatHolder;
  wall: Connection;
  host: Connection | undefined;
}

/** A handler runs only once its message has passed the checks that its declaration asks for. */
export type Handlers = {
  [Type in MessageType]?: (
    payload: Payload<Type>,
    sender: Senders[(typeof CLIENT_MESSAGES)[Type]["from"]],
  ) => void | Promise<void>;
};

type AnyHandler = (payload: unknown, sender?: Connection) => void | Promise<void>;

interface Needs {
  settings: Pick<RoomSettings, "checkUnfrozen">;
  isReplaying(): boolean;
  /** Is told of each message that this room takes from this sender, before its content is checked. */
  onMessage(type: string, sender: Connection): void;
}

/** Checks each message against its declaration, and passes it to its handler. */
export class MessageRouter {
  private readonly room: Needs;
  private readonly handlers: Map<string, AnyHandler>;

  /** Where two tables handle one message, the later is used. */
  constructor(room: Needs, tables: Handlers[]) {
    this.room = room;
    this.handlers = new Map(tables.flatMap((table) => Object.entries(table) as [string, AnyHandler][]));
  }

  /** The messages that this room takes. */
  get types(): string[] {
    return [...this.handlers.keys()];
  }

  /** Throws a refusal if the message cannot be taken. */
  route(type: string, payload: unknown, sender?: Connection): void | Promise<void> {
    const declared = Object.hasOwn(CLIENT_MESSAGES, type) ? CLIENT_MESSAGES[type as MessageType] : undefined;
    const hostsOnly = declared ? declared.from === "host" : type.startsWith("host:");
    if (hostsOnly && sender && !sender.host) {
      throw new Refusal("host-only", "Only the host may do that.");
    }
    const handle = this.handlers.get(type);
    if (!declared || !handle) {
      throw new Refusal("unknown-message", `This room has no message "${type.slice(0, 40)}".`);
    }
    if (sender) this.room.onMessage(type, sender);
    const { from, inReplay, schema }: MessageDeclaration = declared;
    if (!inReplay && this.room.isReplaying()) throw new Refusal("not-now", "The room is watching a replay.");
    const message = checked(schema, payload, "invalid-message");
    if (from === "wall" && !sender?.wall) {
      throw new Refusal("wall-only", "Only the exhibit's wall may send that.");
    }
    if (from === "participant") {
      if (!sender?.seat) throw new Refusal("no-seat", "You are watching. Join with a seat to take part.");
      if (!sender.host) this.room.settings.checkUnfrozen();
    }
    return handle(message, sender);
  }
}
