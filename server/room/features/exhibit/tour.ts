import type { ExhibitSettings } from "../../../../shared/protocol/exhibit.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type { AvatarRole } from "../../../../shared/protocol/stage.ts";
import type { RoomParts } from "../../core/context.ts";
import { chooseScenario } from "../../flock/scenario-choice.ts";
import { startScenario } from "../../scene/live-scene.ts";
import type { Feature } from "../feature.ts";
import type { Demonstration } from "./demonstration.ts";
import type { Hands } from "./touches.ts";

/** The showpieces, in an order that keeps changing the mood. */
export const TOUR = ["murmuration", "four-kinds", "geese", "whirlpool", "aviary", "swifts", "meadow"];

/** One stop of the tour: the flock alone, then each role shown, with time to settle between. */
const ACTS: { untilSeconds: number; demo?: AvatarRole }[] = [
  { untilSeconds: 30 },
  { untilSeconds: 55, demo: "leader" },
  { untilSeconds: 65 },
  { untilSeconds: 90, demo: "predator" },
  { untilSeconds: 105 },
];

/** What the wall does with nobody there. It never changes the sky under a visitor. */
export class Tour implements Feature {
  empty = true;
  preset?: string;
  private readonly room: RoomParts;
  private readonly settings: ExhibitSettings;
  private readonly hands: Hands;
  private readonly demonstration: Demonstration;
  private stopBegan: number;
  private stops = 0;

  constructor(room: RoomParts, settings: ExhibitSettings, hands: Hands, demonstration: Demonstration) {
    this.room = room;
    this.settings = settings;
    this.hands = hands;
    this.demonstration = demonstration;
    this.stopBegan = room.services.now();
  }

  noted(kind: string): void {
    if (kind !== "scenario") return;
    this.preset = undefined;
    this.stopBegan = this.room.services.now();
  }

  beat(now: number): void {
    const { seats, flight, state } = this.room;
    this.empty = seats.present.length === 0 && this.hands.count === 0;
    if (!this.empty || flight.paused || state.replay.active || now < this.stopBegan) this.stopBegan = now;
    const act = ACTS.find(({ untilSeconds }) => now - this.stopBegan < untilSeconds * 1000);
    this.demonstration.show(act?.demo);
    if (act) return;
    this.stopBegan = now;
    if (this.settings.tour) this.nextStop();
  }

  private nextStop(): void {
    const preset = TOUR[this.stops++ % TOUR.length];
    try {
      startScenario(this.room, chooseScenario({ preset }, this.room.services.limits));
      this.preset = preset;
    } catch (error) {
      // A preset that is over this server's limits is passed by.
      if (!(error instanceof Refusal)) throw error;
    }
  }
}
