import { batch, computed, type Signal, signal } from "@preact/signals";
import type { ExhibitView } from "../../shared/protocol/exhibit.ts";
import type { ExperimentView } from "../../shared/protocol/experiment.ts";
import type { LessonView, ResultRow } from "../../shared/protocol/lesson.ts";
import type { Stage } from "../../shared/protocol/stage.ts";
import type { RoomSnapshot } from "../../shared/protocol/state.ts";
import type { TuningView } from "../../shared/protocol/tuning.ts";
import type { Scenario } from "../../shared/scenario/scenario.ts";
import { byRule, DEFAULT_WEIGHTS } from "../../shared/scenario/weights.ts";

interface Live<T> {
  toJSON(): T;
}

type Nested = "weights" | "spread" | "controls" | "round" | "replay" | "goal" | "sizes" | "clock";
type LiveFields = { [Field in Nested]: Live<RoomSnapshot[Field]> };
type LiveMap<T> = ReadonlyMap<string, Live<T>>;

/** The room's state as Colyseus decodes it: objects that each patch changes in place. */
export interface LiveState extends Omit<RoomSnapshot, Nested | "participants" | "obstacles">, LiveFields {
  participants: LiveMap<RoomSnapshot["participants"][string]>;
  obstacles: LiveMap<RoomSnapshot["obstacles"][string]>;
}

/** The room's state as plain data. Whatever a patch left alone keeps its identity, and so redraws nothing. */
export class RoomMirror {
  readonly #stageJson = signal("");
  readonly #scenarioJson = signal("");
  readonly #lessonJson = signal("");
  readonly #resultsJson = signal("");
  readonly #exhibitJson = signal("");
  readonly #experimentJson = signal("");
  readonly #tuningJson = signal("");
  readonly stage = computed(() => parsed<Stage>(this.#stageJson.value));
  readonly scenario = computed(() => parsed<Scenario>(this.#scenarioJson.value));
  readonly lesson = computed(() => parsed<LessonView>(this.#lessonJson.value));
  readonly results = computed(() => parsed<ResultRow[]>(this.#resultsJson.value) ?? []);
  readonly exhibit = computed(() => parsed<ExhibitView>(this.#exhibitJson.value));
  readonly experiment = computed(() => parsed<ExperimentView>(this.#experimentJson.value));
  readonly tuning = computed(() => parsed<TuningView>(this.#tuningJson.value));
  readonly mode = signal<RoomSnapshot["mode"] | undefined>(undefined);
  readonly preset = signal("");
  readonly paused = signal(false);
  readonly speed = signal<RoomSnapshot["speed"]>(1);
  readonly controls = signal<RoomSnapshot["controls"]>({
    locked: false,
    hideNames: false,
    nameFilter: false,
    eyesUp: false,
    message: "",
    allow: { obstacle: true, leader: true, predator: true, bird: true, vote: true },
    caps: { leader: Number.POSITIVE_INFINITY, predator: Number.POSITIVE_INFINITY },
    sharing: true,
    obstacleLimit: 0,
    birdView: false,
  });
  readonly participants = signal<RoomSnapshot["participants"]>({});
  readonly obstacles = signal<RoomSnapshot["obstacles"]>({});
  readonly weights = signal(DEFAULT_WEIGHTS);
  readonly spread = signal(byRule((): number[] => []));
  readonly voters = signal(0);
  readonly voting = signal<RoomSnapshot["voting"]>("live");
  /** A timed round is taking ballots, or waiting to be revealed. */
  readonly inRound = computed(() => ["sealed", "closed"].includes(this.voting.value));
  readonly round = signal<RoomSnapshot["round"]>({ seconds: 0, ballots: 0 });
  readonly replay = signal<RoomSnapshot["replay"]>({ active: false, playing: false, position: 0 });
  readonly replaying = computed(() => this.replay.value.active);
  readonly goal = signal<RoomSnapshot["goal"]>({ value: 0, held: 0, met: false });
  readonly clock = signal<RoomSnapshot["clock"]>({ flown: 0, turnLeft: 0 });
  readonly sizes = signal<RoomSnapshot["sizes"]>({ leaderReach: 0, predatorReach: 0, obstacleScale: 1 });

  update(state: LiveState, changed?: ReadonlySet<unknown>): void {
    batch(() => {
      this.#stageJson.value = state.stage;
      this.#scenarioJson.value = state.scenario;
      this.#lessonJson.value = state.lesson;
      this.#resultsJson.value = state.results;
      this.#exhibitJson.value = state.exhibit;
      this.#experimentJson.value = state.experiment;
      this.#tuningJson.value = state.tuning;
      this.mode.value = state.mode;
      this.preset.value = state.preset;
      this.paused.value = state.paused;
      this.speed.value = state.speed;
      this.voting.value = state.voting;
      this.voters.value = state.voters;
      copyEntries(state.participants, this.participants, changed);
      copyEntries(state.obstacles, this.obstacles, changed);
      copyIfDifferent(state.weights, this.weights);
      copyIfDifferent(state.spread, this.spread);
      copyIfDifferent(state.controls, this.controls);
      copyIfDifferent(state.round, this.round);
      copyIfDifferent(state.replay, this.replay);
      copyIfDifferent(state.goal, this.goal);
      copyIfDifferent(state.clock, this.clock);
      copyIfDifferent(state.sizes, this.sizes);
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
