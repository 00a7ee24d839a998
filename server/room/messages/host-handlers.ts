import { randomInt } from "node:crypto";
import type { RoomContext } from "../core/context.ts";
import type { Obstacles } from "../flock/obstacles.ts";
import { chooseScenario } from "../flock/scenario-choice.ts";
import type { SimulationControl } from "../flock/simulation-control.ts";
import type { Admission } from "../people/admission.ts";
import { changeControls } from "../people/change-controls.ts";
import { cleanName } from "../people/names.ts";
import type { Roles } from "../people/roles.ts";
import type { RoomSettings } from "../people/room-settings.ts";
import type { Seats } from "../people/seats.ts";
import type { LiveScene } from "../scene/live-scene.ts";
import type { Ballot } from "../voting/ballot.ts";
import type { Handlers } from "./router.ts";

interface Needs extends Pick<RoomContext, "events" | "limits"> {
  settings: RoomSettings;
  seats: Seats;
  roles: Roles;
  admission: Admission;
  simulation: SimulationControl;
  obstacles: Obstacles;
  ballot: Ballot;
  scene: LiveScene;
}

/** The messages that every room takes from its hosts. */
export function hostHandlers(room: Needs): Handlers {
  const { seats, roles, admission, simulation, obstacles, ballot, scene, events, limits } = room;

  function setPaused(paused: boolean): void {
    simulation.setPlayback({ paused });
    events.emit({ kind: paused ? "pause" : "resume" });
  }

  return {
    "host:pause": () => setPaused(true),
    "host:resume": () => setPaused(false),
    "host:step": () => simulation.stepOnce(),
    "host:speed": (speed) => simulation.setPlayback(speed),
    "host:reset"({ newSeed }) {
      const seed = newSeed ? randomInt(1_000_000) : simulation.scenario.seed;
      simulation.restart({ ...simulation.scenario, seed });
      events.emit({ kind: "reset", detail: { seed } });
    },
    "host:scenario"(choice) {
      const scenario = chooseScenario(choice, limits);
      if (choice.preset === undefined && !choice.restart) scene.adjust(scenario);
      else scene.start(scenario);
    },
    "host:clear"() {
      obstacles.replaceAll(new Map());
      events.emit({ kind: "clear" });
    },

    "host:controls": (changes) => changeControls(room, changes),
    "host:rename": ({ id, name }) => seats.rename(seats.get(id), cleanName(name)),
    "host:remove": ({ id }) => admission.remove(seats.get(id)),
    "host:assign"({ id, role }) {
      roles.checkPossible(role);
      roles.assign(seats.get(id), role);
    },
    "host:shuffle"(counts) {
      if (counts.bird > 0) roles.checkPossible("bird");
      roles.shuffle(counts);
    },

    "host:voting": (message) => ballot.setVoting(message.voting, "seconds" in message ? message.seconds : 0),
    "host:reveal": () => ballot.reveal(),
  };
}
