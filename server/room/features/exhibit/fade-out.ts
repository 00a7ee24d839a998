import type { RoomParts } from "../../core/context.ts";
import type { Seat } from "../../people/seats.ts";
import type { Feature } from "../feature.ts";

export const FADE_MS = 10_000;
const FADE_STEP_MS = 250;
/** Over the whole fade this leaves an obstacle an eighth of its size. */
const SHRINK_A_STEP = 0.95;

/** Shrinks a departed visitor's obstacles and eases their vote away, then forgets them. */
export class Fading implements Feature {
  private readonly room: RoomParts;
  private steppedAt = 0;

  constructor(room: RoomParts) {
    this.room = room;
    room.ballot.sayOf = (seat) => this.leftOf(seat);
  }

  beat(now: number): void {
    if (Math.abs(now - this.steppedAt) < FADE_STEP_MS) return;
    this.steppedAt = now;
    const { seats, obstacles, ballot, door } = this.room;
    for (const seat of seats.all) {
      if (seat.releasedAt === undefined) continue;
      if (seat.vote) ballot.recountSoon();
      if (this.leftOf(seat) === 0) door.forget(seat);
      else for (const id of obstacles.ownedBy(seat.id)) obstacles.shrink(id, SHRINK_A_STEP);
    }
  }

  private leftOf({ releasedAt }: Seat): number {
    if (releasedAt === undefined) return 1;
    // After a power cut, a computer without a clock battery may think that it is earlier than before.
    return Math.max(1 - Math.abs(this.room.services.now() - releasedAt) / FADE_MS, 0);
  }
}
