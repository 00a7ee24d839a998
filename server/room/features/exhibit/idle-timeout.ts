import type { SeatInfo } from "../../../../shared/protocol/messages.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type { RoomParts } from "../../core/context.ts";
import type { Seat } from "../../people/seats.ts";
import type { Member } from "../../stream/connections.ts";
import type { Feature } from "../feature.ts";
import type { Turns } from "./turns.ts";

export const IDLE_SECONDS = 75;
const COUNTDOWN_SECONDS = 15;

/** Counts down a visitor who has stopped doing anything, then releases them. */
export class Idling implements Feature {
  private readonly room: RoomParts;
  private readonly turns: Turns;
  private readonly visitors = new WeakMap<Seat, { activeAt: number; countdown?: number }>();

  constructor(room: RoomParts, turns: Turns) {
    this.room = room;
    this.turns = turns;
  }

  vetMessage(type: string, member?: Member): void {
    const visitor = member?.seat && this.visitors.get(member.seat);
    // A page asks for keyframes by itself, which says nothing of its owner.
    if (visitor && type !== "stream") visitor.activeAt = this.room.services.now();
  }

  noted(kind: string, _detail: object, seat?: Seat): void {
    if (kind === "leave" && seat) this.visitors.delete(seat);
  }

  seatInfo(seat: Seat): Partial<SeatInfo> {
    return { idleSeconds: this.visitors.get(seat)?.countdown };
  }

  beat(now: number): void {
    const { audience, seats, door } = this.room;
    for (const { seat, host } of audience.members) {
      if (!seat || host) continue;
      const visitor = this.visitors.get(seat) ?? { activeAt: now };
      this.visitors.set(seat, visitor);
      if (this.turns.isWaiting(seat)) visitor.activeAt = now;
      const left = Math.ceil(IDLE_SECONDS - (now - visitor.activeAt) / 1000);
      const countdown = left <= COUNTDOWN_SECONDS ? left : undefined;
      if (countdown !== visitor.countdown) seats.changed.add(seat);
      visitor.countdown = countdown;
      if (left <= 0)
        door.release(seat, new Refusal("idle", "You were away for a while, so your place was freed."));
    }
  }
}
