// What happens in a classroom when its teacher starts the next class.

import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { ServerMessages } from "../../../shared/protocol/server-messages.ts";
import type { Controls } from "../../../shared/protocol/state.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import { Lessons } from "../features/lesson/lessons.ts";
import type { Session } from "./session.ts";

export interface ClassSettings {
  controls: Controls;
  scenario: Scenario;
}

/** The teacher's own settings, without those of a running lesson or of this moment. */
export function classSettings(session: Session): ClassSettings {
  const { settings, simulation } = session.room;
  const beforeLesson = session.feature(Lessons)?.permissionsBefore;
  return {
    controls: { ...settings.controls, ...beforeLesson, locked: false, eyesUp: false, message: "" },
    scenario: simulation.scenario,
  };
}

/** Leaves the room as a record of its class. It is safe to repeat. */
export async function endClass(session: Session, next: Required<ServerMessages["moved"]>): Promise<void> {
  await Promise.all([
    session.hostAction("host:live", undefined),
    // This records an open question's answers and an unfinished round, while the students still count as here.
    session.hostAction("host:lesson", {}),
    session.hostAction("host:pause", undefined),
    session.hostAction("host:controls", { locked: true, eyesUp: false }),
  ]);
  const { admission, connections } = session.room;
  const why = new Refusal("class-ended", "This class has ended.");
  for (const connection of connections.all) {
    if (connection.seat) admission.release(connection.seat, why);
    else connections.send(connection, "moved", connection.host ? next : { code: next.code });
  }
}
