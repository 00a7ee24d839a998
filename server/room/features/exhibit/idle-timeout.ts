import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type { SeatInfo } from "../../../../shared/protocol/server-messages.ts";
import type { RoomContext } from "../../core/context.ts";
import type { RoomEvent } from "../../core/events.ts";
import type { Seat } from "../../core/seat.ts";
import type { Admission } from "../../people/admission.ts";
import type { Seats } from "../../people/seats.ts";
import type { Connection, Connections } from "../../stream/connections.ts";
import type { Feature } from "../feature.ts";
import type { Turns } from "./turns.ts";

export const IDLE_SECONDS = 75;
const COUNTDOWN_SECONDS = 15;

interface Needs extends Pick<RoomContext, "now"> {
  connections: Connections;
  seats: Seats;
  admission: Admission;
}

/** Counts down a visitor who has stopped doing anything, then releases them. */
export class IdleTimeout implements Feature {
  private readonly room: Needs;
  private readonly turns: Turns;
  private readonly visitors = new WeakMap<Seat, { activeAt: number; countdown?: number }>();

  constructor(room: Needs, turns: Turns) {
    this.room = room;
    this.turns = turns;
  }

  onMessage(type: string, { seat }: Connection): void {
    const visitor = seat && this.visitors.get(seat);
    // A page asks for keyframes by itself, which says nothing of its owner.
    if (visitor && type !== "stream") visitor.activeAt = this.room.now();
  }

  onEvent(event: RoomEvent): void {
    if (event.kind === "leave") this.visitors.delete(event.seat);
  }

  seatInfo(seat: Seat): Partial<SeatInfo> {
    return { idleSeconds: this.visitors.get(seat)?.countdown };
  }

  update(now: number): void {
    const { connections, seats, admission } = this.room;
    for (const { seat, host } of connections.all) {
      if (!seat || host) continue;
      const visitor = this.visitors.get(seat) ?? { activeAt: now };
      this.visitors.set(seat, visitor);
      if (this.turns.isWaiting(seat)) visitor.activeAt = now;
      const left = Math.ceil(IDLE_SECONDS - (now - visitor.activeAt) / 1000);
      const countdown = left <= COUNTDOWN_SECONDS ? left : undefined;
      if (countdown !== visitor.countdown) seats.markChanged(seat);
      visitor.countdown = countdown;
      if (left <= 0)
        admission.release(seat, new Refusal("idle", "You were away for a while, so your place was freed."));
    }
  }
}
