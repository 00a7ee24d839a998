import type { ExhibitStatus } from "../../../../shared/protocol/exhibit.ts";
import type { RoomContext } from "../../core/context.ts";
import type { RoomEvent } from "../../core/events.ts";
import type { Seat } from "../../core/seat.ts";
import type { Seats } from "../../people/seats.ts";
import type { Feature } from "../feature.ts";

const HOUR_MS = 3_600_000;
const HOURS_KEPT = 14 * 24;

interface Needs extends Pick<RoomContext, "journal" | "now"> {
  seats: Seats;
}

/** How many people came in each hour. Nothing else is kept about them. */
export class Visits implements Feature {
  readonly since: number;
  byHour: ExhibitStatus["visits"];
  private readonly room: Needs;
  private readonly counted: WeakSet<Seat>;

  constructor(room: Needs) {
    this.room = room;
    this.since = room.now();
    this.byHour = room.journal.recallOne("visits") ?? [];
    this.counted = new WeakSet(room.seats.all);
  }

  onEvent(event: RoomEvent): void {
    if (event.kind !== "join" || this.counted.has(event.seat)) return;
    this.counted.add(event.seat);
    const hour = Math.floor(this.room.now() / HOUR_MS) * HOUR_MS;
    const visits = (this.byHour.find((row) => row.hour === hour)?.visits ?? 0) + 1;
    const others = this.byHour.filter((row) => row.hour !== hour && row.hour > hour - HOURS_KEPT * HOUR_MS);
    this.byHour = [...others, { hour, visits }];
    this.room.journal.put("visits", this.byHour);
  }
}
