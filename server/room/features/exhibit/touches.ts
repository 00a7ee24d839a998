import { z } from "zod";
import { type Hand, MAX_HANDS } from "../../../../shared/protocol/exhibit.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import { AVATAR_ROLES } from "../../../../shared/protocol/stage.ts";
import type { RoomParts } from "../../core/context.ts";
import { point } from "../../messages/participant-handlers.ts";
import { type Handlers, handler } from "../../messages/router.ts";
import type { Member } from "../../stream/connections.ts";
import type { Feature } from "../feature.ts";

/** A wall that stalls with a finger down must not leave an avatar there all day. */
const LIFT_AFTER_MS = 2000;

const message = z.strictObject({
  hands: z.array(z.strictObject({ id: z.number(), ...point, role: z.enum(AVATAR_ROLES) })).max(MAX_HANDS),
});

interface Touch extends Pick<Hand, "id" | "role"> {
  wall: Member;
  heardAt: number;
}

/** Fingers on a touch-screen wall, each an avatar for as long as it is down. */
export class Hands implements Feature {
  readonly handlers: Handlers;
  /** Which way up the screen under those fingers stands. */
  upright = false;
  private readonly room: RoomParts;
  private readonly bySlot = new Map<number, Touch>();

  constructor(room: RoomParts, walls: ReadonlySet<Member>) {
    this.room = room;
    const fromWall = (member?: Member): Member => {
      if (member && walls.has(member)) return member;
      throw new Refusal("wall-only", "Only the exhibit's wall may send that.");
    };
    this.handlers = {
      wall: handler(z.strictObject({ upright: z.boolean() }), (_room, { upright }, member) => {
        fromWall(member);
        this.upright = upright;
      }),
      hands: handler(message, (_room, { hands }, sender) => {
        const member = fromWall(sender);
        this.lift((touch) => touch.wall === member && !hands.some(({ id }) => id === touch.id));
        for (const hand of hands) this.press(member, hand);
      }),
    };
  }

  get count(): number {
    return this.bySlot.size;
  }

  beat(now: number): void {
    this.lift((touch) => now - touch.heardAt > LIFT_AFTER_MS);
  }

  private press(wall: Member, hand: Hand): void {
    const { flight, services } = this.room;
    const { id, role } = hand;
    const slots = [...Array(MAX_HANDS).keys()];
    const held = slots.find(
      (slot) => this.bySlot.get(slot)?.wall === wall && this.bySlot.get(slot)?.id === id,
    );
    const slot = held ?? slots.find((free) => !this.bySlot.has(free));
    if (slot === undefined) return;
    if (this.bySlot.get(slot)?.role !== role) {
      flight.setAvatar(slot, role, { x: hand.x, y: hand.y });
      flight.signal(role === "leader" ? "lead" : "arrive", slot);
    }
    this.bySlot.set(slot, { wall, id, role, heardAt: services.now() });
    flight.steer(slot, hand);
  }

  private lift(shouldLift: (touch: Touch) => boolean): void {
    for (const [slot, touch] of this.bySlot) {
      if (!shouldLift(touch)) continue;
      this.bySlot.delete(slot);
      this.room.flight.setAvatar(slot);
    }
  }
}
