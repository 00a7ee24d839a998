import { batch, computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";
import { pilotedBirdId, type Stage } from "../../../shared/protocol/stage.ts";
import type { Role } from "../../../shared/protocol/state.ts";
import type { RoomClient } from "../../net/room-client.ts";
import type { CameraMode, Colouring, Tool } from "../../view/contract.ts";
import { limitedToBirdView } from "./own-bird.ts";

/** Each thing that a person can do is a tool in the view and a role on the server. */
export const ACTIVITIES = {
  look: { tool: "look", role: "observer" },
  obstacle: { tool: "obstacle", role: "observer" },
  bird: { tool: "steer", role: "bird" },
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
  /** Whether the page shows what the rules would do with this person's bird. */
  readonly showsRules = signal(false);
  readonly offersBird = computed(() => this.#client.room.stage.value?.avatars.bird !== undefined);
  /** Shown until the server agrees or refuses, so that a press answers at once. */
  readonly #askedRole = signal<Role | undefined>(undefined);
  readonly #observerActivity = signal<Activity>("look");
  readonly #grantedRole = computed(() => this.#client.me.value?.role);
  readonly activity = computed((): Activity => {
    const role = this.#askedRole.value ?? this.#grantedRole.value;
    if (this.#client.room.replaying.value) return "look";
    if (role === "leader") return "lead";
    if (role === "predator") return "hunt";
    if (role === "bird" && this.offersBird.value) return "bird";
    return this.barred(this.#observerActivity.value) ? "look" : this.#observerActivity.value;
  });
  readonly flying = computed(() => ACTIVITIES[this.activity.value].role !== "observer");
  /** The host has limited the view to what this person's bird sees. */
  readonly birdView = computed(() => limitedToBirdView(this.#client));
  readonly #holders = { leader: this.#countHolders("leader"), predator: this.#countHolders("predator") };
  readonly #client: RoomClient;

  constructor(client: RoomClient) {
    this.#client = client;
  }

  /** Why this activity cannot be chosen just now, if it cannot. */
  barred(activity: Activity): "off" | "full" | undefined {
    const { room, seat } = this.#client;
    const { role } = ACTIVITIES[activity];
    // Anything else would show the rest of the sky.
    if (this.birdView.value && !seat.value?.host) return activity === "bird" ? undefined : "off";
    if (activity === "look") return undefined;
    if (room.replaying.value || (role === "bird" && !this.offersBird.value)) return "off";
    if (seat.value?.host || seat.value?.assigned === role) return undefined;
    const { allow, caps } = room.controls.value;
    if (!allow[role === "observer" ? "obstacle" : role]) return "off";
    if (role === "observer" || role === "bird" || this.#grantedRole.value === role) return undefined;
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

  /** Lets the server have the last word on the role, and keeps up with one's bird. Returns how to stop. */
  follow(): () => void {
    const settle = (): void => {
      this.#askedRole.value = undefined;
    };
    const stops = [
      this.#client.on("refused", settle),
      this.#client.link.state.subscribe(settle),
      effect(() => {
        if (this.#askedRole.value === this.#grantedRole.value) settle();
      }),
      ...this.#followBird(),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  #followBird(): (() => void)[] {
    const client = this.#client;
    const isBird = computed(() => this.activity.value === "bird");
    // The id changes with the number of birds.
    const inspected = computed(() => {
      const [stage, me] = [client.room.stage.value, client.me.value];
      return this.showsRules.value && stage && me ? pilotedBirdId(stage, me.slot) : undefined;
    });
    return [
      effect(() => {
        if (!isBird.value) return;
        const bird = inspected.value;
        untracked(() => client.inspect(bird));
        return () => client.inspect(undefined);
      }),
      // One bird among a thousand is easily lost.
      effect(() => {
        if (isBird.value) this.camera.value = "follow-me";
      }),
    ];
  }

  #countHolders(role: Role): ReadonlySignal<number> {
    return computed(
      () => Object.values(this.#client.room.participants.value).filter((each) => each.role === role).length,
    );
  }
}
