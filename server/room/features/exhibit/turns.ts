import { clamp } from "../../../../shared/maths.ts";
import type { ExhibitSettings, ExhibitView } from "../../../../shared/protocol/exhibit.ts";
import { POWER_ROLES, type PowerRole } from "../../../../shared/protocol/stage.ts";
import type { RoomContext } from "../../core/context.ts";
import type { RoomEvent } from "../../core/events.ts";
import type { Seat } from "../../core/seat.ts";
import type { SimulationControl } from "../../flock/simulation-control.ts";
import type { Handlers } from "../../messages/router.ts";
import type { Admission } from "../../people/admission.ts";
import type { Roles } from "../../people/roles.ts";
import type { RoomSettings } from "../../people/room-settings.ts";
import type { Feature } from "../feature.ts";

interface Needs extends Pick<RoomContext, "now"> {
  roles: Roles;
  settings: RoomSettings;
  admission: Admission;
  simulation: SimulationControl;
}

/** Leading and hunting as timed turns. Asking for a full role joins its queue, and asking for another leaves it. */
export class Turns implements Feature {
  readonly handlers: Handlers = {
    role: ({ role }, { seat }) => {
      const { roles, settings } = this.room;
      roles.checkPossible(role);
      if (role !== "observer") settings.checkAllowed(role);
      if (this.waiting.get(seat) !== role) this.waiting.delete(seat);
      if (role === "observer" || role === "bird") roles.set(seat, role);
      else if (role !== seat.role) this.waiting.set(seat, role);
      this.admitWaiting();
    },
  };
  private readonly room: Needs;
  private readonly exhibit: Readonly<ExhibitSettings>;
  /** In the order in which they asked. */
  private readonly waiting = new Map<Seat, PowerRole>();
  private readonly startedAt = new WeakMap<Seat, number>();

  constructor(room: Needs, exhibit: Readonly<ExhibitSettings>) {
    this.room = room;
    this.exhibit = exhibit;
  }

  isWaiting(seat: Seat): boolean {
    return this.waiting.has(seat);
  }

  onEvent(event: RoomEvent): void {
    if (event.kind === "role") this.startedAt.delete(event.seat);
    if (event.kind === "leave" || event.kind === "forgotten") this.waiting.delete(event.seat);
  }

  update(): void {
    this.admitWaiting();
  }

  view(): Pick<ExhibitView, "queues" | "turns"> {
    const queue = (role: PowerRole): string[] =>
      [...this.waiting].flatMap(([seat, wanted]) => (wanted === role ? seat.id : []));
    const holders = POWER_ROLES.flatMap((role) => this.room.roles.holders(role));
    return {
      queues: { leader: queue("leader"), predator: queue("predator") },
      turns: Object.fromEntries(holders.map((seat) => [seat.id, this.secondsLeft(seat)])),
    };
  }

  private admitWaiting(): void {
    const { roles, settings, admission, simulation } = this.room;
    const full = new Set<PowerRole>();
    for (const [seat, role] of this.waiting) {
      if (!settings.controls.allow[role]) this.waiting.delete(seat);
      // Someone whose phone has dropped keeps their place, but a turn would be wasted on them.
      if (!this.waiting.has(seat) || full.has(role) || !admission.holderOf(seat)) continue;
      const holders = roles.holders(role);
      if (holders.length >= settings.controls.caps[role]) {
        const longestFirst = holders.sort((a, b) => this.turnStart(a) - this.turnStart(b));
        const done = longestFirst.find(
          (holder) => this.secondsLeft(holder) === 0 || !admission.holderOf(holder),
        );
        if (!done) {
          full.add(role);
          continue;
        }
        roles.set(done, "observer");
      }
      this.waiting.delete(seat);
      roles.set(seat, role);
    }
    // Those who still wait fly as birds meanwhile.
    if (!settings.controls.allow.bird || !simulation.stage.avatars.bird) return;
    for (const seat of this.waiting.keys()) if (seat.role === "observer") roles.set(seat, "bird");
  }

  private turnStart(seat: Seat): number {
    const start = this.startedAt.get(seat) ?? this.room.now();
    this.startedAt.set(seat, start);
    return start;
  }

  private secondsLeft(seat: Seat): number {
    const flown = (this.room.now() - this.turnStart(seat)) / 1000;
    return clamp(Math.ceil(this.exhibit.turnSeconds - flown), 0, this.exhibit.turnSeconds);
  }
}
