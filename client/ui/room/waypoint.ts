import type { RoomClient } from "../../net/room-client.ts";
import type { WaypointView } from "../../view/contract.ts";

/** What a lesson lets this page know of the waypoint. The picture and the spoken description both go by it. */
export function waypointView({ room, seat, me }: RoomClient): WaypointView | undefined {
  const lesson = room.lesson.value;
  const informed = seat.value?.informed;
  if (lesson?.secretWaypoint && !informed) return { hidden: true };
  const radius = lesson?.round?.radius ?? lesson?.goal?.radius;
  if (room.replaying.value || !(informed || radius)) return undefined;
  return { radius, pointer: (me.value?.role ?? "observer") !== "observer" };
}
