import { eventsOf } from "../../store/history.ts";
import { Journal } from "../../store/journal.ts";
import type { Services } from "../core/services.ts";
import { chooseScenario } from "../flock/scenario-choice.ts";
import { CONTROLS_ITEM } from "../people/room-settings.ts";
import type { Directory, NewRoom } from "./directory.ts";

/** Opens a classroom with the settings of another, and ends that one. If it cannot open, nothing changes. */
export async function startNextClass(
  last: string,
  directory: Directory,
  { db, limits, log }: Services,
): Promise<NewRoom> {
  const { controls, scenario } = await directory.call(last, "classSettings", undefined);
  const journal = new Journal();
  journal.put(CONTROLS_ITEM, controls);
  // The scene that a lesson left behind would give its ending away.
  const ranLesson = !(await eventsOf(db, last, ["step"]).next()).done;
  const next = await directory.create("classroom", ranLesson ? chooseScenario({}, limits) : scenario, {
    journal,
  });
  // The teacher gets the new room's key whatever becomes of the last.
  await directory
    .call(last, "endClass", next)
    .catch((err) => log.error({ room: last, err }, "cannot end the last class"));
  return next;
}
