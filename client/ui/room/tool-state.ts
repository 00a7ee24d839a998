import { batch, computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Stage } from "../../../shared/protocol/stage.ts";
import type { Role } from "../../../shared/protocol/state.ts";
import type { RoomClient } from "../../net/room-client.ts";
import type { CameraMode, Colouring, Tool } from "../../view/contract.ts";

/** Each thing that a person can do is a tool in the view and a role on the server. */
export const ACTIVITIES = {
  look: { tool: "look", role: "observer" },
  obstacle: { tool: "obstacle", role: "observer" },
  lead: { tool: "steer", role: "leader" },
  hunt: { tool: "steer", role: "predator" },
} as const satisfies Record<string, { tool: Tool; role: Role }>;

export type Activity = keyof typeof ACTIVITIES;

/** The chosen colouring if it means anything on this stage, or else the one that tells most. */
export function colouringFor({ species }: Stage, chosen?: Colouring): Colouring {
  if (species > 1) return chosen ?? "species";
  return chosen && chosen !== "species" ? chosen : "heading";
}

/** What one person has chosen on their own screen. */
export class ToolState {
  readonly camera = signal<CameraMode>("whole");
  /** Absent until they choose: see `colouringFor`. */
  readonly colouring = signal<Colouring | undefined>(undefined);
  /** Shown until the server agrees or refuses, so that a press answers at once. */
  readonly #askedRole = signal<Role | undefined>(undefined);
  readonly #observerActivity = signal<Activity>("look");
  readonly #grantedRole = computed(() => this.#client.me.value?.role);
  readonly activity = computed((): Activity => {
    const role = this.#askedRole.value ?? this.#grantedRole.value;
    if (this.#client.room.replaying.value) return "look";
    if (role === "leader") return "lead";
    if (role === "predator") return "hunt";
    return this.barred(this.#observerActivity.value) ? "look" : this.#observerActivity.value;
  });
  readonly flying = computed(() => ACTIVITIES[this.activity.value].role !== "observer");
  readonly #holders = { leader: this.#countHolders("leader"), predator: this.#countHolders("predator") };
  readonly #client: RoomClient;

  constructor(client: RoomClient) {
    this.#client = client;
  }

  /** Why the server would turn this activity down just now, if it would. */
  barred(activity: Activity): "off" | "full" | undefined {
    const { room, seat } = this.#client;
    const { role } = ACTIVITIES[activity];
    if (activity === "look") return undefined;
    if (room.replaying.value) return "off";
    if (seat.value?.host || seat.value?.assigned === role) return undefined;
    const { allow, caps } = room.controls.value;
    if (!allow[role === "observer" ? "obstacle" : role]) return "off";
    if (role === "observer" || this.#grantedRole.value === role) return undefined;
    return this.#holders[role].value >= caps[role] ? "full" : undefined;
  }

  choose(activity: Activity): void {
    const { role } = ACTIVITIES[activity];
    batch(() => {
      if (role === "observer") this.#observerActivity.value = activity;
      this.#askedRole.value = role;
      if (role === "observer" && this.camera.value === "follow-me") this.camera.value = "whole";
    });
    this.#client.send("role", { role });
  }

  /** Lets the server have the last word on the role. Returns the function that stops this. */
  deferToServer(): () => void {
    const settle = (): void => {
      this.#askedRole.value = undefined;
    };
    const stops = [
      this.#client.on("refused", settle),
      this.#client.link.state.subscribe(settle),
      effect(() => {
        if (this.#askedRole.value === this.#grantedRole.value) settle();
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  #countHolders(role: Role): ReadonlySignal<number> {
    return computed(
      () => Object.values(this.#client.room.participants.value).filter((each) => each.role === role).length,
    );
  }
}
