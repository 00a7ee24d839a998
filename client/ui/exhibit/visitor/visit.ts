import { computed, effect, signal, untracked } from "@preact/signals";
import { BLOCK_SIZE } from "../../../../shared/codec/frame.ts";
import { isPowerRole, POWER_ROLES, type PowerRole } from "../../../../shared/protocol/stage.ts";
import type { RoomClient } from "../../../net/room-client.ts";
import { fliesAsBird } from "../../room/own-bird.ts";

const TURN_STARTS_BUZZ = [60, 60, 60];
const TURN_ENDS_BUZZ = [200];

interface Turn {
  role: PowerRole;
  /** The most followers at once, or the birds caught. */
  result: number;
}

/** Where one visitor stands: their turn, their place in a queue, and what their phone shows. */
export class Visit {
  readonly client: RoomClient;
  /** Obstacles and the vote cost nobody their turn or their place. */
  readonly tool = signal<"steer" | "obstacle" | "vote">("steer");
  readonly showsBirds = signal(false);
  readonly lastTurn = signal<Turn | undefined>(undefined);
  readonly id = computed(() => this.client.seat.value?.id ?? "");
  /** The role of their turn, if they are having one. */
  readonly role = computed((): PowerRole | undefined => {
    const role = this.client.me.value?.role;
    return role && isPowerRole(role) ? role : undefined;
  });
  readonly isBird = computed(() => fliesAsBird(this.client));
  readonly mayBeBird = computed(() => {
    const { controls, stage } = this.client.room;
    return controls.value.allow.bird && stage.value?.avatars.bird !== undefined;
  });
  readonly queue = computed((): { role: PowerRole; place: number; length: number } | undefined => {
    const queues = this.client.room.exhibit.value?.queues;
    const role = POWER_ROLES.find((wanted) => queues?.[wanted].includes(this.id.value));
    if (!role || !queues) return undefined;
    return { role, place: queues[role].indexOf(this.id.value) + 1, length: queues[role].length };
  });

  constructor(client: RoomClient) {
    this.client = client;
  }

  choose(choice: PowerRole | "obstacle" | "vote"): void {
    const flies = choice === "leader" || choice === "predator";
    this.tool.value = flies ? "steer" : choice;
    if (flies) this.client.send("role", { role: choice });
  }

  /** Makes a bird of somebody who is only watching, if they may be one. */
  takeOff(): void {
    if (this.client.me.value?.role !== "observer" || this.queue.value || !this.mayBeBird.value) return;
    this.client.send("role", { role: "bird" });
  }

  /** Asking for the role that one has already leaves the queue and keeps the turn. */
  leaveQueue(): void {
    this.client.send("role", { role: this.role.value ?? this.#restingRole });
  }

  endTurn(): void {
    this.client.send("role", { role: this.#restingRole });
  }

  get #restingRole(): "bird" | "observer" {
    return this.mayBeBird.value ? "bird" : "observer";
  }

  /** Returns the function that stops following the room. */
  follow(): () => void {
    const stops = [
      effect(() => this.client.limitBirds(this.showsBirds.value ? BLOCK_SIZE : 0)),
      effect(() => {
        const role = this.role.value;
        return role && untracked(() => this.#beginTurn(role));
      }),
      // The server ends a turn on the ground, but it is kinder to fly on.
      effect(() => {
        if (this.lastTurn.value) untracked(() => this.takeOff());
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  /** Returns what to do when it ends. */
  #beginTurn(role: PowerRole): () => void {
    const { me } = this.client;
    const scoreBefore = me.value?.score ?? 0;
    let result = 0;
    const stopCounting = me.subscribe((now) => {
      if (now) result = Math.max(result, role === "leader" ? now.followers : now.score - scoreBefore);
    });
    this.tool.value = "steer";
    navigator.vibrate?.(TURN_STARTS_BUZZ);
    return () => {
      stopCounting();
      this.lastTurn.value = { role, result };
      navigator.vibrate?.(TURN_ENDS_BUZZ);
    };
  }
}
