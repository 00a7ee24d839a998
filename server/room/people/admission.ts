import type { JoinOptions } from "../../../shared/protocol/join.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { RoomContext } from "../core/context.ts";
import { hashKey, keyMatches } from "../core/keys.ts";
import type { Seat } from "../core/seat.ts";
import type { SimulationControl } from "../flock/simulation-control.ts";
import type { Connection, Connections, Peer } from "../stream/connections.ts";
import { isRude } from "./name-filter.ts";
import { cleanName } from "./names.ts";
import type { Roles } from "./roles.ts";
import type { RoomSettings } from "./room-settings.ts";
import type { Seats } from "./seats.ts";

/** How long a vanished person's avatar, role and vote stay in force. */
export const GRACE_MS = 30_000;
/** Watchers take no seat, but each takes a stream. Hosts are let in beyond this. */
const MAX_WATCHERS = 100;
const REPORT_FULL_MS = 60_000;

/** The terms on which somebody may come in. */
export interface JoinTerms {
  host: boolean;
  wall: boolean;
  /** The seat that they return to. */
  seat?: Seat;
  name: string;
}

interface Needs extends Pick<RoomContext, "mode" | "journal" | "events" | "limits" | "log" | "now"> {
  connections: Connections;
  seats: Seats;
  roles: Roles;
  settings: RoomSettings;
  simulation: SimulationControl;
}

/** People coming and going. */
export class Admission {
  private readonly room: Needs;
  private readonly hostKeyHash: string;
  private readonly holders = new Map<Seat, Connection>();
  private readonly awaySince = new Map<Seat, number>();
  /** The key hashes of those whom the host removed. */
  private readonly removed: Set<string>;
  private reportedFullAt = 0;

  constructor(room: Needs, hostKeyHash: string) {
    this.room = room;
    this.hostKeyHash = hostKeyHash;
    this.removed = new Set(room.journal.recall("removed").keys());
    for (const seat of room.seats.present) this.awaySince.set(seat, room.now());
  }

  holderOf(seat: Seat): Connection | undefined {
    return this.holders.get(seat);
  }

  /** Decides whether someone may come in, without seating them. */
  validate(options: JoinOptions): JoinTerms {
    const { seats, settings, connections, limits, mode } = this.room;
    const host = keyMatches(options.hostKey, this.hostKeyHash);
    if (options.hostKey !== undefined && !host) {
      throw new Refusal("host-only", "That is not this room's host key.");
    }
    // An exhibit checks the wall key itself.
    const wall = mode === "exhibit" && options.wallKey !== undefined;
    if (options.watch) {
      // Onlookers must not be able to crowd the wall out.
      if (!host && !wall && connections.all.size - this.holders.size >= MAX_WATCHERS) {
        throw this.turnedAway(`The room is at its limit of ${MAX_WATCHERS} watchers.`);
      }
      return { host, wall, name: "" };
    }

    const keyHash = hashKey(options.seat);
    if (!host && this.removed.has(keyHash)) throw removal();
    const seat = seats.withKeyHash(keyHash);
    if (seat) return { host, wall, seat, name: seat.name };

    if (!host && settings.controls.locked) throw new Refusal("room-locked", "The host has locked the room.");
    const limit = limits.participantsPerRoom;
    if (seats.present.length >= limit) {
      throw this.turnedAway(`The room is at its limit of ${limit} participants.`);
    }
    // An exhibit never shows a visitor's text, so it does not keep it either.
    const name = mode === "exhibit" ? "" : cleanName(options.name ?? "");
    if (!host && settings.controls.nameFilter && isRude(name)) {
      throw new Refusal("invalid-name", "The name filter stopped that name. Try another, or leave it empty.");
    }
    return { host, wall, name };
  }

  enter(peer: Peer, options: JoinOptions, terms: JoinTerms): Connection {
    const seat = options.watch ? undefined : (terms.seat ?? this.newSeat(options.seat, terms.name));
    const connection: Connection = { peer, seat, host: terms.host, wall: terms.wall };
    this.room.connections.add(connection);
    if (!seat) return connection;

    this.dismissHolder(
      seat,
      new Refusal("seat-taken-over", "Your seat was taken over by another tab or device."),
    );
    this.holders.set(seat, connection);
    this.awaySince.delete(seat);
    this.room.seats.setConnected(seat, true);
    const hostChanged = terms.host !== Boolean(seat.host);
    if (hostChanged) this.room.seats.update(seat, { host: terms.host });
    if (hostChanged || seat.releasedAt !== undefined) this.room.roles.review(seat);
    if (seat.releasedAt !== undefined) this.setReleased(seat, undefined);
    if (!terms.seat) this.room.simulation.ripple("arrive", seat.slot);
    this.room.events.emit({ kind: "join", seat });
    return connection;
  }

  /** `onPurpose` skips the grace period. */
  leave(connection: Connection, onPurpose: boolean): void {
    const { seat } = connection;
    this.room.connections.delete(connection);
    if (!seat || this.holders.get(seat) !== connection) return;
    this.holders.delete(seat);
    this.room.seats.setConnected(seat, false);
    this.awaySince.set(seat, onPurpose ? Number.NEGATIVE_INFINITY : this.room.now());
  }

  update(now: number): void {
    for (const [seat, since] of this.awaySince) {
      if (now - since < GRACE_MS) continue;
      this.awaySince.delete(seat);
      this.setReleased(seat, now);
      this.room.events.emit({ kind: "leave", seat });
    }
  }

  /** Sends someone away without a grace period. They may come back. */
  release(seat: Seat, why: Refusal): void {
    const holder = this.holders.get(seat);
    if (!holder) return;
    this.leave(holder, true);
    this.room.connections.dismiss(holder, why);
  }

  /** Sends someone away for good. */
  remove(seat: Seat): void {
    this.removed.add(seat.keyHash);
    this.room.journal.put("removed", true, seat.keyHash);
    this.room.events.emit({ kind: "removed", seat });
    this.forget(seat, removal());
  }

  /** Deletes a seat with all that belongs to it. If somebody holds it, they are told `why`. */
  forget(seat: Seat, why?: Refusal): void {
    const { seats, simulation } = this.room;
    if (why) this.dismissHolder(seat, why);
    this.awaySince.delete(seat);
    simulation.setAvatar(seat.slot);
    seats.delete(seat);
    this.room.events.emit({ kind: "forgotten", seat });
  }

  /** A full room may be one prankster's doing, so hosts and the log hear of it. */
  private turnedAway(why: string): Refusal {
    const { connections, log, now } = this.room;
    const refusal = new Refusal("room-full", why);
    if (now() - this.reportedFullAt >= REPORT_FULL_MS) {
      this.reportedFullAt = now();
      log.warn({ why }, "a full room turned somebody away");
      connections.warnHosts(refusal);
    }
    return refusal;
  }

  private newSeat(key: string, name: string): Seat {
    const { seats, limits } = this.room;
    const { all } = seats;
    if (all.length >= limits.participantsPerRoom) {
      const since = (seat: Seat): number => seat.releasedAt ?? Number.POSITIVE_INFINITY;
      this.forget(all.reduce((longest, seat) => (since(seat) < since(longest) ? seat : longest)));
    }
    return seats.add(hashKey(key), name);
  }

  private dismissHolder(seat: Seat, why: Refusal): void {
    const holder = this.holders.get(seat);
    this.holders.delete(seat);
    if (holder) this.room.connections.dismiss(holder, why);
  }

  private setReleased(seat: Seat, releasedAt: number | undefined): void {
    this.room.seats.update(seat, { releasedAt });
    this.room.roles.placeAvatar(seat);
  }
}

function removal(): Refusal {
  return new Refusal("removed", "The host removed you from this room.");
}
