import type { ExhibitStatus } from "../../../../shared/protocol/exhibit.ts";
import type { RoomParts } from "../../core/context.ts";
import type { Seat } from "../../people/seats.ts";
import type { Feature } from "../feature.ts";

const HOUR_MS = 3_600_000;
const HOURS_KEPT = 14 * 24;

/** How many people came in each hour. Nothing else is kept about them. */
export class Visits implements Feature {
  readonly since: number;
  byHour: ExhibitStatus["visits"];
  private readonly room: RoomParts;
  private readonly counted: WeakSet<Seat>;

  constructor(room: RoomParts) {
    this.room = room;
    this.since = room.services.now();
    this.byHour = room.journal.recallOne("visits") ?? [];
    this.counted = new WeakSet(room.seats.all);
  }

  noted(kind: string, _detail: object, seat?: Seat): void {
    if (kind !== "join" || !seat || this.counted.has(seat)) return;
    this.counted.add(seat);
    const hour = Math.floor(this.room.services.now() / HOUR_MS) * HOUR_MS;
    const visits = (this.byHour.find((row) => row.hour === hour)?.visits ?? 0) + 1;
    const others = this.byHour.filter((row) => row.hour !== hour && row.hour > hour - HOURS_KEPT * HOUR_MS);
    this.byHour = [...others, { hour, visits }];
    this.room.journal.put("visits", this.byHour);
  }
}
