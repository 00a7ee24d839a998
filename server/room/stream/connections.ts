import { getMessageBytes, Protocol } from "@colyseus/core";
import { CLOSE_DISMISSED, type ServerMessages } from "../../../shared/protocol/messages.ts";
import type { Refusal } from "../../../shared/protocol/refusals.ts";
import type { Seat } from "../people/seats.ts";

/** One client's connection: all that a room needs of a network. */
export interface Peer {
  send(packet: Uint8Array): void;
  /** Bytes that wait to go out because the link is slow. */
  readonly backlog: number;
  close(code: number): void;
}

export interface Member {
  peer: Peer;
  /** Absent for a watcher. */
  seat?: Seat;
  host: boolean;
  /** How many blocks of birds it takes; all when absent. */
  blocks?: number;
  needsKeyframe: boolean;
  inspecting?: number;
  /** When they last sent `find`. */
  foundAt?: number;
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
export class Audience {
  readonly members = new Set<Member>();

  send<Type extends keyof ServerMessages>(member: Member, type: Type, message: ServerMessages[Type]): void {
    member.peer.send(packet(type, message));
  }

  /** Encodes once, for everybody or for those that `to` picks. */
  broadcast<Type extends keyof ServerMessages>(
    type: Type,
    message: ServerMessages[Type],
    to?: (member: Member) => boolean,
  ): void {
    const bytes = packet(type, message);
    for (const member of this.members) if (!to || to(member)) member.peer.send(bytes);
  }

  /** Sends someone away and tells them why, so that their page does not rejoin. */
  dismiss(member: Member, why: Refusal): void {
    this.members.delete(member);
    this.send(member, "refused", why.toJSON());
    member.peer.close(CLOSE_DISMISSED);
  }
}
