import type { Step } from "../../../../shared/lesson/lesson.ts";
import { TICKS_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import type { SeatInfo } from "../../../../shared/protocol/server-messages.ts";
import type { AvatarRole } from "../../../../shared/protocol/stage.ts";
import type { Seat } from "../../core/seat.ts";
import type { LessonRoom } from "./lesson-room.ts";

type Needs = Pick<LessonRoom, "seats" | "roles" | "admission">;

/**
 * By seat id, a number that is higher the more recent its last turn. The longest wait goes first, so a
 * latecomer has one turn and then queues like everybody else.
 */
export type TurnOrder = Record<string, number>;

/** What there is too little of for everybody to have at once. */
type Part = AvatarRole | "informed";

/** Somebody who has not steered by then loses their turn, since the whole class would wait for them. */
const IDLE_TICKS = 8 * TICKS_PER_SECOND;

interface Stored {
  turns: TurnOrder;
  informed?: string[];
  flown: number;
}

/** Gives out a step's roles, and passes them round the class. */
export class Dealer {
  private readonly room: Needs;
  private readonly step: Step;
  private readonly stored: Stored;
  private readonly wanted: [Part, number][];
  private next = new Set<Seat>();
  /** Holders who have yet to steer, with the tick at which their turn began. */
  private readonly idleSince = new Map<Seat, number>();

  constructor(room: Needs, step: Step, stored: Stored) {
    this.room = room;
    this.step = step;
    this.stored = stored;
    const { leader = 0, predator = 0, bird = 0 } = step.deal ?? {};
    const parts = { leader, predator, bird: bird === "rest" ? 0 : bird, informed: step.informed ?? 0 };
    this.wanted = Object.entries(parts).filter(([, count]) => count > 0) as [Part, number][];
  }

  /** Ticks until the roles pass on, or 0 if they will not before the round's time is up. */
  get turnLeft(): number {
    const { turnSeconds, flySeconds = Infinity } = this.step;
    if (!turnSeconds || this.wanted.length === 0) return 0;
    const { flown } = this.stored;
    const left = turnSeconds * TICKS_PER_SECOND - (flown % (turnSeconds * TICKS_PER_SECOND));
    return flown + left < flySeconds * TICKS_PER_SECOND ? left : 0;
  }

  seatInfo(seat: Seat): Pick<SeatInfo, "informed" | "next"> {
    return {
      ...(this.partOf(seat) === "informed" && { informed: true }),
      ...(this.next.has(seat) && { next: true }),
    };
  }

  steered(seat: Seat): void {
    this.idleSince.delete(seat);
  }

  /** Fills whatever part is short of holders, once the turns that are `over` have ended. */
  deal(over: (seat: Seat) => boolean = () => false): void {
    const { room, stored, step } = this;
    if (!step.deal) return;
    const parts = new Map<Seat, Part>();
    for (const seat of room.seats.present) {
      const part = this.partOf(seat);
      if (part && !over(seat)) parts.set(seat, part);
      else this.idleSince.delete(seat);
    }
    const waiting = this.queue().filter((seat) => !parts.has(seat));
    for (const [part, count] of this.places) {
      const held = [...parts.values()].filter((each) => each === part).length;
      for (const seat of waiting.splice(0, count - held)) {
        parts.set(seat, part);
        stored.turns[seat.id] = Math.max(0, ...Object.values(stored.turns)) + 1;
        this.idleSince.set(seat, stored.flown);
      }
    }
    const rest = new Set(step.deal.bird === "rest" ? waiting : []);
    for (const seat of room.seats.all) this.give(seat, parts.get(seat), rest.has(seat));
    this.announceNext();
  }

  /** Call it after each spell of flight. True if any role changed hands. */
  advance(ticks: number): boolean {
    const { turnSeconds, flySeconds = Infinity } = this.step;
    const { flown } = this.stored;
    if (!turnSeconds || flown >= flySeconds * TICKS_PER_SECOND) return false;
    const turnAt = (tick: number): number => Math.floor(tick / (turnSeconds * TICKS_PER_SECOND));
    const isOver = (seat: Seat): boolean =>
      turnAt(flown) > turnAt(flown - ticks) || flown - (this.idleSince.get(seat) ?? flown) >= IDLE_TICKS;
    if (!this.room.seats.present.some((seat) => this.partOf(seat) && isOver(seat))) return false;
    this.deal(isOver);
    return true;
  }

  /** Takes back the word that anybody is next. */
  stop(): void {
    this.setNext([]);
  }

  /** Where the rest are birds, a small class keeps half of its students for that. */
  private get places(): [Part, number][] {
    const most = this.step.deal?.bird === "rest" ? Math.ceil(this.queue().length / 2) : Infinity;
    return this.wanted.map(([part, count]) => [part, part === "informed" ? count : Math.min(count, most)]);
  }

  private partOf({ id, assigned }: Seat): Part | undefined {
    if (assigned !== "bird") return assigned;
    if (this.stored.informed?.includes(id)) return "informed";
    return this.step.deal?.bird === "rest" ? undefined : "bird";
  }

  /** The students, from whoever is owed a turn most. Somebody whose link is down could not use one. */
  private queue(): Seat[] {
    const { seats, admission } = this.room;
    const lastTurn = ({ id }: Seat): number => this.stored.turns[id] ?? 0;
    const isAway = (seat: Seat): number => Number(!admission.holderOf(seat));
    return seats.present
      .filter((seat) => !seat.host)
      .sort((a, b) => isAway(a) - isAway(b) || lastTurn(a) - lastTurn(b) || a.slot - b.slot);
  }

  private give(seat: Seat, part: Part | undefined, isRest: boolean): void {
    const { room, stored } = this;
    const role = part === "informed" || isRest ? "bird" : part;
    if (role !== seat.assigned) room.roles.assign(seat, role ?? "observer");
    const others = (stored.informed ?? []).filter((id) => id !== seat.id);
    const informed = part === "informed" ? [...others, seat.id] : others;
    if (informed.length !== (stored.informed?.length ?? 0)) room.seats.markChanged(seat);
    stored.informed = informed;
  }

  private announceNext(): void {
    const places = this.turnLeft > 0 ? this.places.reduce((sum, [, count]) => sum + count, 0) : 0;
    this.setNext(
      this.queue()
        .slice(0, places)
        .filter((seat) => !this.partOf(seat)),
    );
  }

  private setNext(seats: Seat[]): void {
    const [before, after] = [this.next, new Set(seats)];
    for (const seat of [...before, ...after]) {
      if (before.has(seat) !== after.has(seat)) this.room.seats.markChanged(seat);
    }
    this.next = after;
  }
}
