import type { ExhibitView } from "../../../../shared/protocol/exhibit.ts";
import type { RoomContext, Writes } from "../../core/context.ts";
import type { Admission } from "../../people/admission.ts";
import type { Roles } from "../../people/roles.ts";
import type { RoomSettings } from "../../people/room-settings.ts";
import type { Feature } from "../feature.ts";
import { type RecordingNeeds, recordingFeatures } from "../recording/features.ts";
import { Demonstration } from "./demonstration.ts";
import { FadeOut } from "./fade-out.ts";
import { IdleTimeout } from "./idle-timeout.ts";
import { Invitation } from "./invitation.ts";
import { SettingsStore } from "./settings.ts";
import { Touches } from "./touches.ts";
import { Tour } from "./tour.ts";
import { Turns } from "./turns.ts";
import { Visits } from "./visits.ts";

type Needs = RecordingNeeds &
  Pick<RoomContext, "limits"> &
  Writes<"exhibit"> & { settings: RoomSettings; roles: Roles; admission: Admission };

/** Everything that lets a room run with nobody on hand. */
export async function exhibitFeatures(room: Needs): Promise<Feature[]> {
  const store = new SettingsStore(room);
  const { settings } = store;
  const recording = await recordingFeatures(room, () => settings.record);
  const turns = new Turns(room, settings);
  const touches = new Touches(room);
  const demonstration = new Demonstration(room.simulation);
  const tour = new Tour({ ...room, replay: recording.replay, exhibit: settings, touches, demonstration });
  const view: Feature = {
    update() {
      const { empty, preset } = tour;
      const shown: ExhibitView = {
        settings,
        empty,
        upright: touches.upright,
        preset,
        demo: demonstration.role,
        ...turns.view(),
      };
      room.state.exhibit = JSON.stringify(shown);
    },
  };
  return [
    store,
    new Invitation(room, settings),
    turns,
    new IdleTimeout(room, turns),
    new FadeOut(room),
    touches,
    demonstration,
    tour,
    new Visits(room),
    view,
    ...Object.values(recording),
  ];
}
