import type { RoomContext } from "../../core/context.ts";
import type { Obstacles } from "../../flock/obstacles.ts";
import type { SimulationControl } from "../../flock/simulation-control.ts";
import type { Admission } from "../../people/admission.ts";
import type { Roles } from "../../people/roles.ts";
import type { RoomSettings } from "../../people/room-settings.ts";
import type { Seats } from "../../people/seats.ts";
import type { LiveScene } from "../../scene/live-scene.ts";
import type { Ballot } from "../../voting/ballot.ts";

/** What a step needs. It may change nearly all that a host may, so the lesson's files pick from this. */
export interface LessonRoom extends Pick<RoomContext, "events" | "limits"> {
  settings: RoomSettings;
  seats: Seats;
  roles: Roles;
  admission: Admission;
  simulation: SimulationControl;
  obstacles: Obstacles;
  ballot: Ballot;
  scene: LiveScene;
}
