import type { ExhibitView } from "../../../../shared/protocol/exhibit.ts";
import type { RoomParts } from "../../core/context.ts";
import type { Feature } from "../feature.ts";
import { recordingFeatures } from "../recording/features.ts";
import { Demonstration } from "./demonstration.ts";
import { Fading } from "./fade-out.ts";
import { Idling } from "./idle-timeout.ts";
import { Invitation } from "./invitation.ts";
import { Keeper } from "./settings.ts";
import { Hands } from "./touches.ts";
import { Tour } from "./tour.ts";
import { Turns } from "./turns.ts";
import { Visits } from "./visits.ts";

/** Everything that lets a room run with nobody on hand. */
export async function exhibitFeatures(room: RoomParts): Promise<Feature[]> {
  const keeper = new Keeper(room);
  const { settings } = keeper;
  const invitation = new Invitation(room, settings);
  const turns = new Turns(room, settings);
  const hands = new Hands(room, invitation.walls);
  const demonstration = new Demonstration(room.flight);
  const tour = new Tour(room, settings, hands, demonstration);
  const view: Feature = {
    beat() {
      const { empty, preset } = tour;
      const shown: ExhibitView = {
        settings,
        empty,
        upright: hands.upright,
        preset,
        demo: demonstration.role,
        ...turns.view(),
      };
      room.state.exhibit = JSON.stringify(shown);
    },
  };
  return [
    keeper,
    invitation,
    turns,
    new Idling(room, turns),
    new Fading(room),
    hands,
    demonstration,
    tour,
    new Visits(room),
    view,
    ...(await recordingFeatures(room, () => settings.record)),
  ];
}
