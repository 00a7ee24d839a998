import type { ExhibitSettings } from "../../../../shared/protocol/exhibit.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type { PowerRole } from "../../../../shared/protocol/stage.ts";
import { TOUR } from "../../../../shared/scenario/presets.ts";
import type { RoomContext } from "../../core/context.ts";
import type { RoomEvent } from "../../core/events.ts";
import { chooseScenario, presetOf } from "../../flock/scenario-choice.ts";
import type { SimulationControl } from "../../flock/simulation-control.ts";
import type { Seats } from "../../people/seats.ts";
import type { LiveScene } from "../../scene/live-scene.ts";
import type { Feature } from "../feature.ts";
import type { Replay } from "../recording/replay.ts";
import type { Demonstration } from "./demonstration.ts";
import type { Touches } from "./touches.ts";

/** One stop of the tour: the flock alone, then each role shown, with time to settle between. */
const ACTS: { untilSeconds: number; demo?: PowerRole }[] = [
  { untilSeconds: 30 },
  { untilSeconds: 55, demo: "leader" },
  { untilSeconds: 65 },
  { untilSeconds: 90, demo: "predator" },
  { untilSeconds: 105 },
];

interface Needs extends Pick<RoomContext, "limits" | "now"> {
  seats: Seats;
  simulation: SimulationControl;
  scene: LiveScene;
  replay: Replay;
  exhibit: Readonly<ExhibitSettings>;
  touches: Touches;
  demonstration: Demonstration;
}

/** What the wall does with nobody there. It never changes the scene under a visitor. */
export class Tour implements Feature {
  empty = true;
  preset?: string;
  private readonly room: Needs;
  private stopBegan: number;
  private stops = 0;

  constructor(room: Needs) {
    this.room = room;
    this.stopBegan = room.now();
  }

  onEvent({ kind }: RoomEvent): void {
    if (kind !== "scenario") return;
    this.preset = undefined;
    this.stopBegan = this.room.now();
  }

  update(now: number): void {
    const { seats, simulation, replay, exhibit, touches, demonstration } = this.room;
    this.empty = seats.present.length === 0 && touches.count === 0;
    if (!this.empty || simulation.paused || replay.active || now < this.stopBegan) this.stopBegan = now;
    const act = ACTS.find(({ untilSeconds }) => now - this.stopBegan < untilSeconds * 1000);
    demonstration.show(act?.demo);
    if (act) return;
    this.stopBegan = now;
    if (exhibit.tour) this.nextStop();
  }

  private nextStop(): void {
    // An exhibit usually opens on the first stop.
    if (TOUR[this.stops % TOUR.length] === presetOf(this.room.scene.current.scenario)) this.stops++;
    const preset = TOUR[this.stops++ % TOUR.length];
    try {
      this.room.scene.start(chooseScenario({ preset }, this.room.limits));
      this.preset = preset;
    } catch (error) {
      // A preset that is over this server's limits is passed by.
      if (!(error instanceof Refusal)) throw error;
    }
  }
}
