import { randomInt } from "node:crypto";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { AVATAR_ROLES, type AvatarRole, type PowerRole } from "../../../shared/protocol/stage.ts";
import type { Role } from "../../../shared/protocol/state.ts";
import type { RoomContext } from "../core/context.ts";
import type { Seat } from "../core/seat.ts";
import { RippleLimit } from "../flock/ripple-limit.ts";
import type { SimulationControl } from "../flock/simulation-control.ts";
import type { RoomSettings } from "./room-settings.ts";
import type { Seats } from "./seats.ts";

interface Needs extends Pick<RoomContext, "events" | "now"> {
  seats: Seats;
  settings: RoomSettings;
  simulation: SimulationControl;
}

/** Who leads, who hunts and who flies as a bird. */
export class Roles {
  private readonly room: Needs;
  private readonly ripples = new RippleLimit();

  constructor(room: Needs) {
    this.room = room;
    for (const seat of room.seats.all) this.placeAvatar(seat);
  }

  holders(role: PowerRole): Seat[] {
    return this.room.seats.present.filter((seat) => seat.role === role);
  }

  /** Whether a seat may take a role of its own accord. `counts` picks the holders that use up its cap. */
  check(seat: Seat, role: Role, counts = (_holder: Seat): boolean => true): void {
    if (role === "observer" || role === seat.assigned) return;
    const { settings } = this.room;
    settings.checkAllowed(role);
    if (role === "bird") return;
    const cap = settings.controls.caps[role];
    if (this.holders(role).filter((holder) => holder !== seat && counts(holder)).length >= cap) {
      throw new Refusal("role-full", `The room has reached its limit of ${cap} for the ${role} role.`);
    }
  }

  /** Whether the flock has a place for this role at all, which binds hosts too. */
  checkPossible(role: Role): void {
    if (role === "bird" && !this.room.simulation.stage.avatars.bird) {
      throw new Refusal("not-now", "Nobody can fly as a bird in this model.");
    }
  }

  set(seat: Seat, role: Role): void {
    if (role === seat.role) return;
    this.room.seats.update(seat, { role });
    this.placeAvatar(seat);
    if (role !== "observer") this.ripple(seat);
    this.room.events.emit({ kind: "role", seat, detail: { role } });
  }

  assign(seat: Seat, role: Role): void {
    this.room.seats.update(seat, { assigned: role === "observer" ? undefined : role });
    this.set(seat, role);
  }

  shuffle(counts: Record<AvatarRole, number>): void {
    const { seats } = this.room;
    const undealt = seats.present.filter((seat) => seats.isConnected(seat));
    const dealt = new Map<Seat, Role>();
    for (const role of AVATAR_ROLES) {
      for (let left = counts[role]; left > 0 && undealt.length > 0; left--) {
        dealt.set(undealt.splice(randomInt(undealt.length), 1)[0], role);
      }
    }
    for (const seat of seats.all) this.assign(seat, dealt.get(seat) ?? "observer");
  }

  /** Takes the role from a seat that may no longer hold it. A host keeps theirs, and costs nobody else one. */
  review(seat: Seat): void {
    if (seat.host) return;
    try {
      this.check(seat, seat.role, (holder) => !holder.host);
    } catch {
      this.set(seat, "observer");
    }
  }

  /** Makes the simulation agree with the seat. */
  placeAvatar({ slot, role, releasedAt }: Seat): void {
    this.room.simulation.setAvatar(slot, role === "observer" || releasedAt !== undefined ? undefined : role);
  }

  private ripple(seat: Seat): void {
    if (!this.ripples.allows(seat, this.room.now())) return;
    this.room.simulation.ripple(seat.role === "leader" ? "lead" : "arrive", seat.slot);
  }
}
