import type { ExhibitSettings, ExhibitView } from "../../../../shared/protocol/exhibit.ts";
import { AVATAR_ROLES, type AvatarRole } from "../../../../shared/protocol/stage.ts";
import type { RoomParts } from "../../core/context.ts";
import { roleChoice } from "../../messages/participant-handlers.ts";
import { type Handlers, seatHandler } from "../../messages/router.ts";
import type { Seat } from "../../people/seats.ts";
import type { Feature } from "../feature.ts";

/** Roles as timed turns. Asking for a full one joins its queue, and asking to observe leaves it. */
export class Turns implements Feature {
  readonly handlers: Handlers = {
    role: seatHandler(roleChoice, ({ roles, switches }, { role }, seat) => {
      if (role !== "observer") switches.checkAllowed(role);
      if (this.waiting.get(seat) !== role) this.waiting.delete(seat);
      if (role === "observer") roles.set(seat, role);
      else if (role !== seat.role) this.waiting.set(seat, role);
      this.admitWaiting();
    }),
  };
  private readonly room: RoomParts;
  private readonly settings: ExhibitSettings;
  /** In the order in which they asked. */
  private readonly waiting = new Map<Seat, AvatarRole>();
  private readonly startedAt = new WeakMap<Seat, number>();

  constructor(room: RoomParts, settings: ExhibitSettings) {
    this.room = room;
    this.settings = settings;
  }

  isWaiting(seat: Seat): boolean {
    return this.waiting.has(seat);
  }

  noted(kind: string, _detail: object, seat?: Seat): void {
    if (!seat) return;
    if (kind === "role") this.startedAt.delete(seat);
    if (kind === "leave" || kind === "forgotten") this.waiting.delete(seat);
  }

  beat(): void {
    this.admitWaiting();
  }

  view(): Pick<ExhibitView, "queues" | "turns"> {
    const queue = (role: AvatarRole): string[] =>
      [...this.waiting].flatMap(([seat, wanted]) => (wanted === role ? seat.id : []));
    const holders = AVATAR_ROLES.flatMap((role) => this.room.roles.holders(role));
    return {
      queues: { leader: queue("leader"), predator: queue("predator") },
      turns: Object.fromEntries(holders.map((seat) => [seat.id, this.secondsLeft(seat)])),
    };
  }

  private admitWaiting(): void {
    const { roles, switches, door } = this.room;
    const full = new Set<AvatarRole>();
    for (const [seat, role] of this.waiting) {
      if (!switches.now.allow[role]) this.waiting.delete(seat);
      // Someone whose phone has dropped keeps their place, but a turn would be wasted on them.
      if (!this.waiting.has(seat) || full.has(role) || !door.holderOf(seat)) continue;
      const holders = roles.holders(role);
      if (holders.length >= switches.now.caps[role]) {
        const longestFirst = holders.sort((a, b) => this.turnStart(a) - this.turnStart(b));
        const done = longestFirst.find((holder) => this.secondsLeft(holder) === 0 || !door.holderOf(holder));
        if (!done) {
          full.add(role);
          continue;
        }
        roles.set(done, "observer");
      }
      this.waiting.delete(seat);
      roles.set(seat, role);
    }
  }

  private turnStart(seat: Seat): number {
    const start = this.startedAt.get(seat) ?? this.room.services.now();
    this.startedAt.set(seat, start);
    return start;
  }

  private secondsLeft(seat: Seat): number {
    const flown = (this.room.services.now() - this.turnStart(seat)) / 1000;
    return Math.min(Math.max(Math.ceil(this.settings.turnSeconds - flown), 0), this.settings.turnSeconds);
  }
}
