import type { ControlChanges } from "../../../shared/protocol/client-messages.ts";
import type { RoomContext } from "../core/context.ts";
import type { Obstacles } from "../flock/obstacles.ts";
import type { SimulationControl } from "../flock/simulation-control.ts";
import { isRude } from "./name-filter.ts";
import type { Roles } from "./roles.ts";
import type { RoomSettings } from "./room-settings.ts";
import type { Seats } from "./seats.ts";

interface Needs extends Pick<RoomContext, "events"> {
  settings: RoomSettings;
  seats: Seats;
  roles: Roles;
  simulation: SimulationControl;
  obstacles: Obstacles;
}

/** Changes the host's settings, and brings the people already in the room into line with them. */
export function changeControls(room: Needs, changes: ControlChanges): void {
  const { settings, seats, roles, simulation, obstacles, events } = room;
  settings.change(changes);
  for (const seat of seats.all.reverse()) {
    if (changes.nameFilter && !seat.host && isRude(seat.name)) seats.update(seat, { name: "" });
    if (changes.allow || changes.caps) roles.review(seat);
    if (changes.obstacleLimit !== undefined) {
      if (!seat.host) obstacles.keepAtMost(seat, changes.obstacleLimit);
      seats.markChanged(seat);
    }
    seats.show(seat);
  }
  if (changes.eyesUp) simulation.halt();
  events.emit({ kind: "controls", detail: changes });
}
