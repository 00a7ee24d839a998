import type { Headcounts } from "../../../../shared/lesson/lesson.ts";
import { AVATAR_ROLES } from "../../../../shared/protocol/stage.ts";
import type { Seat } from "../../core/seat.ts";
import type { LessonRoom } from "./lesson-room.ts";

type Needs = Pick<LessonRoom, "seats" | "roles" | "admission">;

/** How many turns at a dealt role each seat has had in this lesson, by its id. */
export type TurnCounts = Record<string, number>;

/** Gives each role that is short of holders to the students who have had the fewest turns. */
export function fillRoles(room: Needs, wanted: Headcounts, turns: TurnCounts): void {
  const { seats, admission, roles } = room;
  // Otherwise somebody who has been replaced would come back to the role as well.
  for (const seat of seats.all)
    if (seat.assigned && seat.releasedAt !== undefined) roles.assign(seat, "observer");
  const turnsOf = (seat: Seat): number => turns[seat.id] ?? 0;
  const waiting = seats.present
    .filter((seat) => !seat.assigned && admission.holderOf(seat)?.host === false)
    .sort((a, b) => turnsOf(a) - turnsOf(b) || a.slot - b.slot);
  for (const role of AVATAR_ROLES) {
    const short = (wanted[role] ?? 0) - seats.present.filter((seat) => seat.assigned === role).length;
    for (const seat of waiting.splice(0, short)) {
      roles.assign(seat, role);
      turns[seat.id] = turnsOf(seat) + 1;
    }
  }
}

export function passRolesOn(room: Needs, wanted: Headcounts, turns: TurnCounts): void {
  for (const seat of room.seats.all) if (seat.assigned) room.roles.assign(seat, "observer");
  fillRoles(room, wanted, turns);
}
