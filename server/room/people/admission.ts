import type { JoinOptions } from "../../../shared/protocol/messages.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { RoomParts } from "../core/context.ts";
import { hashKey, keyMatches } from "../core/keys.ts";
import type { Member, Peer } from "../stream/connections.ts";
import { cleanName, isRude } from "./names.ts";
import type { Seat } from "./seats.ts";

/** How long a vanished person's avatar, role and vote stay in force. */
export const GRACE_MS = 30_000;
/** Watchers take no seat, but each takes a stream. Hosts are let in beyond this. */
const MAX_WATCHERS = 100;
const REPORT_FULL_MS = 60_000;

export interface Admission {
  host: boolean;
  /** The seat that they return to. */
  seat?: Seat;
  name: string;
}

/** People coming and going. */
export class Door {
  private readonly room: Omit<RoomParts, "door">;
  private readonly hostKeyHash: string;
  private readonly holders = new Map<Seat, Member>();
  private readonly awaySince = new Map<Seat, number>();
  /** The key hashes of those whom the host removed. */
  private readonly removed: Set<string>;
  private reportedFullAt = 0;

  constructor(room: Omit<RoomParts, "door">, hostKeyHash: string) {
    this.room = room;
    this.hostKeyHash = hostKeyHash;
    this.removed = new Set(room.journal.recall("removed").keys());
    for (const seat of room.seats.present) this.awaySince.set(seat, room.services.now());
  }

  holderOf(seat: Seat): Member | undefined {
    return this.holders.get(seat);
  }

  /** Decides whether someone may come in, without seating them. */
  vet(options: JoinOptions): Admission {
    const { seats, switches, audience, services } = this.room;
    const host = keyMatches(options.hostKey, this.hostKeyHash);
    if (options.hostKey !== undefined && !host) {
      throw new Refusal("host-only", "That is not this room's host key.");
    }
    if (options.watch) {
      // An exhibit checks the wall key itself; onlookers must not be able to crowd its wall out.
      const isWall = this.room.mode === "exhibit" && options.wallKey !== undefined;
      if (!host && !isWall && audience.members.size - this.holders.size >= MAX_WATCHERS) {
        throw this.turnedAway(`The room is at its limit of ${MAX_WATCHERS} watchers.`);
      }
      return { host, name: "" };
    }

    const keyHash = hashKey(options.seat);
    if (!host && this.removed.has(keyHash)) throw removal();
    const seat = seats.withKeyHash(keyHash);
    if (seat) return { host, seat, name: seat.name };

    if (!host && switches.now.locked) throw new Refusal("room-locked", "The host has locked the room.");
    const limit = services.limits.participantsPerRoom;
    if (seats.present.length >= limit) {
      throw this.turnedAway(`The room is at its limit of ${limit} participants.`);
    }
    // An exhibit never shows a visitor's text, so it does not keep it either.
    const name = this.room.mode === "exhibit" ? "" : cleanName(options.name ?? "");
    if (switches.now.nameFilter && isRude(name)) {
      throw new Refusal("invalid-name", "The name filter stopped that name. Try another, or leave it empty.");
    }
    return { host, name };
  }

  enter(peer: Peer, options: JoinOptions, admission: Admission): Member {
    const member: Member = { peer, host: admission.host, blocks: options.blocks, needsKeyframe: true };
    this.room.audience.members.add(member);
    if (options.watch) return member;

    const seat = admission.seat ?? this.newSeat(options.seat, admission.name);
    this.dismissHolder(
      seat,
      new Refusal("seat-taken-over", "Your seat was taken over by another tab or device."),
    );
    member.seat = seat;
    this.holders.set(seat, member);
    this.awaySince.delete(seat);
    this.room.seats.shown(seat).connected = true;
    if (seat.releasedAt !== undefined) {
      this.room.roles.review(seat);
      this.setReleased(seat, undefined);
    }
    if (!admission.seat) this.room.flight.signal("arrive", seat.slot);
    this.room.note("join", {}, seat);
    return member;
  }

  /** `onPurpose` skips the grace period. */
  leave(member: Member, onPurpose: boolean): void {
    const { seat } = member;
    this.room.audience.members.delete(member);
    if (!seat || this.holders.get(seat) !== member) return;
    this.holders.delete(seat);
    this.room.seats.shown(seat).connected = false;
    this.awaySince.set(seat, onPurpose ? Number.NEGATIVE_INFINITY : this.room.services.now());
  }

  beat(now: number): void {
    for (const [seat, since] of this.awaySince) {
      if (now - since < GRACE_MS) continue;
      this.awaySince.delete(seat);
      this.setReleased(seat, now);
      this.room.note("leave", {}, seat);
    }
  }

  /** Sends someone away without a grace period. They may come back. */
  release(seat: Seat, why: Refusal): void {
    const holder = this.holders.get(seat);
    if (!holder) return;
    this.leave(holder, true);
    this.room.audience.dismiss(holder, why);
  }

  /** Sends someone away for good. */
  remove(seat: Seat): void {
    this.removed.add(seat.keyHash);
    this.room.journal.put("removed", true, seat.keyHash);
    this.room.note("removed", {}, seat);
    this.forget(seat, removal());
  }

  /** Deletes a seat with all that belongs to it. If somebody holds it, they are told `why`. */
  forget(seat: Seat, why?: Refusal): void {
    const { seats, obstacles, flight, ballot } = this.room;
    if (why) this.dismissHolder(seat, why);
    this.awaySince.delete(seat);
    for (const id of obstacles.ownedBy(seat.id)) obstacles.remove(id);
    flight.setAvatar(seat.slot);
    seats.delete(seat);
    ballot.recountSoon();
    this.room.note("forgotten", {}, seat);
  }

  /** A full room may be one prankster's doing, so hosts and the log hear of it. */
  private turnedAway(why: string): Refusal {
    const { services, audience, code } = this.room;
    const refusal = new Refusal("room-full", why);
    if (services.now() - this.reportedFullAt >= REPORT_FULL_MS) {
      this.reportedFullAt = services.now();
      services.log.warn({ room: code, why }, "a full room turned somebody away");
      audience.broadcast("refused", refusal.toJSON(), (member) => member.host);
    }
    return refusal;
  }

  private newSeat(key: string, name: string): Seat {
    const { seats, services } = this.room;
    const { all } = seats;
    if (all.length >= services.limits.participantsPerRoom) {
      const since = (seat: Seat): number => seat.releasedAt ?? Number.POSITIVE_INFINITY;
      this.forget(all.reduce((longest, seat) => (since(seat) < since(longest) ? seat : longest)));
    }
    return seats.add(hashKey(key), name);
  }

  private dismissHolder(seat: Seat, why: Refusal): void {
    const holder = this.holders.get(seat);
    this.holders.delete(seat);
    if (holder) this.room.audience.dismiss(holder, why);
  }

  private setReleased(seat: Seat, releasedAt: number | undefined): void {
    this.room.seats.update(seat, { releasedAt });
    this.room.roles.placeAvatar(seat);
    this.room.ballot.recountSoon();
  }
}

function removal(): Refusal {
  return new Refusal("removed", "The host removed you from this room.");
}
