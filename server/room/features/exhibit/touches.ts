import type { WallTouch } from "../../../../shared/protocol/client-messages.ts";
import { MAX_TOUCHES } from "../../../../shared/protocol/exhibit.ts";
import type { RoomContext } from "../../core/context.ts";
import type { SimulationControl } from "../../flock/simulation-control.ts";
import type { Handlers } from "../../messages/router.ts";
import type { Connection } from "../../stream/connections.ts";
import type { Feature } from "../feature.ts";

/** A wall that stalls with a finger down must not leave an avatar there all day. */
const LIFT_AFTER_MS = 2000;

interface Needs extends Pick<RoomContext, "now"> {
  simulation: SimulationControl;
}

interface Touch extends Pick<WallTouch, "id" | "role"> {
  wall: Connection;
  heardAt: number;
}

/** Fingers on a touch-screen wall, each an avatar for as long as it is down. */
export class Touches implements Feature {
  readonly handlers: Handlers = {
    wall: ({ upright }) => {
      this.upright = upright;
    },
    hands: ({ hands: fingers }, wall) => {
      this.lift((touch) => touch.wall === wall && !fingers.some(({ id }) => id === touch.id));
      for (const finger of fingers) this.press(wall, finger);
    },
  };
  /** Which way up the screen under those fingers stands. */
  upright = false;
  private readonly room: Needs;
  private readonly bySlot = new Map<number, Touch>();

  constructor(room: Needs) {
    this.room = room;
  }

  get count(): number {
    return this.bySlot.size;
  }

  update(now: number): void {
    this.lift((touch) => now - touch.heardAt > LIFT_AFTER_MS);
  }

  private press(wall: Connection, finger: WallTouch): void {
    const { simulation, now } = this.room;
    const { id, role } = finger;
    const slots = [...Array(MAX_TOUCHES).keys()];
    const held = slots.find(
      (slot) => this.bySlot.get(slot)?.wall === wall && this.bySlot.get(slot)?.id === id,
    );
    const slot = held ?? slots.find((free) => !this.bySlot.has(free));
    if (slot === undefined) return;
    if (this.bySlot.get(slot)?.role !== role) {
      simulation.setAvatar(slot, role, { x: finger.x, y: finger.y });
      simulation.ripple(role === "leader" ? "lead" : "arrive", slot);
    }
    this.bySlot.set(slot, { wall, id, role, heardAt: now() });
    simulation.steer(slot, finger);
  }

  private lift(shouldLift: (touch: Touch) => boolean): void {
    for (const [slot, touch] of this.bySlot) {
      if (!shouldLift(touch)) continue;
      this.bySlot.delete(slot);
      this.room.simulation.setAvatar(slot);
    }
  }
}
