import { batch, computed, type Signal, signal } from "@preact/signals";
import type { Stage } from "../../shared/protocol/stage.ts";
import type { RoomSnapshot } from "../../shared/protocol/state.ts";
import type { Scenario } from "../../shared/scenario/scenario.ts";
import { byRule, DEFAULT_WEIGHTS } from "../../shared/scenario/weights.ts";

interface Live<T> {
  toJSON(): T;
}

type LiveMap<T> = ReadonlyMap<string, Live<T>>;

/** The room's state as Colyseus decodes it: objects that each patch changes in place. */
export interface LiveState extends Pick<RoomSnapshot, "stage" | "scenario" | "paused" | "voters"> {
  participants: LiveMap<RoomSnapshot["participants"][string]>;
  obstacles: LiveMap<RoomSnapshot["obstacles"][string]>;
  weights: Live<RoomSnapshot["weights"]>;
  spread: Live<RoomSnapshot["spread"]>;
}

/** The room's state as plain data. Whatever a patch left alone keeps its identity, and so redraws nothing. */
export class RoomMirror {
  readonly #stageJson = signal("");
  readonly #scenarioJson = signal("");
  readonly stage = computed(() => parsed<Stage>(this.#stageJson.value));
  readonly scenario = computed(() => parsed<Scenario>(this.#scenarioJson.value));
  readonly paused = signal(false);
  readonly participants = signal<RoomSnapshot["participants"]>({});
  readonly obstacles = signal<RoomSnapshot["obstacles"]>({});
  readonly weights = signal(DEFAULT_WEIGHTS);
  readonly spread = signal(byRule((): number[] => []));
  readonly voters = signal(0);

  update(state: LiveState, changed?: ReadonlySet<unknown>): void {
    batch(() => {
      this.#stageJson.value = state.stage;
      this.#scenarioJson.value = state.scenario;
      this.paused.value = state.paused;
      this.voters.value = state.voters;
      copyEntries(state.participants, this.participants, changed);
      copyEntries(state.obstacles, this.obstacles, changed);
      copyIfDifferent(state.weights, this.weights);
      copyIfDifferent(state.spread, this.spread);
    });
  }
}

function parsed<T>(json: string): T | undefined {
  return json ? JSON.parse(json) : undefined;
}

function copyIfDifferent<T>(live: Live<T>, copy: Signal<T>): void {
  const value = live.toJSON();
  if (JSON.stringify(value) !== JSON.stringify(copy.peek())) copy.value = value;
}

function copyEntries<T>(
  live: LiveMap<T>,
  copy: Signal<Record<string, T>>,
  changed?: ReadonlySet<unknown>,
): void {
  if (changed && !touches(live, changed)) return;
  const before = copy.peek();
  const after: Record<string, T> = {};
  live.forEach((entry, id) => {
    after[id] = (changed && !changed.has(entry) && before[id]) || entry.toJSON();
  });
  copy.value = after;
}

function touches(live: LiveMap<unknown>, changed: ReadonlySet<unknown>): boolean {
  if (changed.has(live)) return true;
  for (const entry of live.values()) if (changed.has(entry)) return true;
  return false;
}
