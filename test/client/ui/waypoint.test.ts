import { expect, it } from "vitest";
import { waypointView } from "../../../client/ui/room/waypoint.ts";

const shownTo = (seat, lesson) =>
  waypointView({
    room: { lesson: { value: lesson }, replaying: { value: false } },
    seat: { value: seat },
    me: { value: { role: "bird" } },
  });

it("shows the area of a round without a goal to those who are told the way, and to all when it ends", () => {
  const round = { number: 1, radius: 180 };
  expect(shownTo({}, { round, secretWaypoint: true })).toEqual({ hidden: true });
  expect(shownTo({ informed: true }, { round, secretWaypoint: true })).toMatchObject({ radius: 180 });
  expect(shownTo({}, { round })).toMatchObject({ radius: 180 });
});
