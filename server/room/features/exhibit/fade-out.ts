import { presence } from "../../core/seat.ts";
import type { Admission } from "../../people/admission.ts";
import type { Seats } from "../../people/seats.ts";
import type { Ballot } from "../../voting/ballot.ts";
import type { Feature } from "../feature.ts";

export const FADE_MS = 10_000;
const FADE_STEP_MS = 250;

interface Needs {
  seats: Seats;
  admission: Admission;
  ballot: Ballot;
}

/** Forgets a departed visitor, once the ballot and the sharing have eased their vote and obstacles away. */
export class FadeOut implements Feature {
  private readonly room: Needs;
  private steppedAt = 0;

  constructor(room: Needs) {
    this.room = room;
  }

  update(now: number): void {
    if (Math.abs(now - this.steppedAt) < FADE_STEP_MS) return;
    this.steppedAt = now;
    const { seats, ballot, admission } = this.room;
    for (const seat of seats.all) {
      if (seat.releasedAt === undefined) continue;
      if (seat.vote) ballot.recountSoon();
      if (presence(seat, now, FADE_MS) === 0) admission.forget(seat);
    }
  }
}
