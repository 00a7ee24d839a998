import { getMessageBytes, Protocol } from "@colyseus/core";
import type { Refusal } from "../../../shared/protocol/refusals.ts";
import { CLOSE_DISMISSED, type ServerMessages } from "../../../shared/protocol/server-messages.ts";
import type { Seat } from "../core/seat.ts";

/** One client's socket: all that a room needs of a network. */
export interface Peer {
  readonly closed?: boolean;
  send(packet: Uint8Array): void;
  /** Calls back once the client has everything sent so far. Without it, everything arrives at once. */
  askForReceipt?(received: () => void): void;
  /** Bytes that wait in the socket's own queue. Infinite while the client is not ready for frames. */
  readonly backlog: number;
  close(code: number): void;
}

export interface Connection {
  readonly peer: Peer;
  /** Absent for a watcher. */
  readonly seat?: Seat;
  readonly host: boolean;
  /** It showed an exhibit's wall key. */
  readonly wall: boolean;
}

export function packet<Type extends keyof ServerMessages>(
  type: Type,
  message: ServerMessages[Type],
): Uint8Array {
  return message instanceof Uint8Array
    ? getMessageBytes.raw(Protocol.ROOM_DATA_BYTES, type, undefined, message)
    : getMessageBytes.raw(Protocol.ROOM_DATA, type, message);
}

/** Everybody who is connected to a room. */
export class Connections {
  private open = new Set<Connection>();

  /** Keeps its identity until somebody comes or goes. */
  get all(): ReadonlySet<Connection> {
    return this.open;
  }

  add(connection: Connection): void {
    this.open = new Set(this.open).add(connection);
  }

  delete(connection: Connection): void {
    this.open = new Set(this.open);
    this.open.delete(connection);
  }

  send<Type extends keyof ServerMessages>(
    connection: Connection,
    type: Type,
    message: ServerMessages[Type],
  ): void {
    connection.peer.send(packet(type, message));
  }

  /** Encodes once, for everybody or for those that `to` picks. */
  broadcast<Type extends keyof ServerMessages>(
    type: Type,
    message: ServerMessages[Type],
    to?: (connection: Connection) => boolean,
  ): void {
    const bytes = packet(type, message);
    for (const connection of this.all) if (!to || to(connection)) connection.peer.send(bytes);
  }

  /** Tells the hosts of something that went wrong without their asking. */
  warnHosts(why: Refusal): void {
    this.broadcast("refused", why.toJSON(), ({ host }) => host);
  }

  /** Sends someone away and tells them why, so that their page does not rejoin. */
  dismiss(connection: Connection, why: Refusal): void {
    this.delete(connection);
    this.send(connection, "refused", why.toJSON());
    connection.peer.close(CLOSE_DISMISSED);
  }
}
