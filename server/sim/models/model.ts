import type { Frame } from "../../../shared/codec/frame.ts";
import type { FlockObservation } from "../../../shared/metrics/observation.ts";
import type { AvatarMotion, Disc, Point } from "../../../shared/protocol/avatar-motion.ts";
import type { Inspection } from "../../../shared/protocol/readings.ts";
import type { AvatarRole, Display, Stage } from "../../../shared/protocol/stage.ts";
import type { ModelSpec } from "../../../shared/scenario/model-spec.ts";
import type { BirdStart, Scenario } from "../../../shared/scenario/scenario.ts";
import type { Weights } from "../../../shared/scenario/weights.ts";
import type { Random } from "../random.ts";
import type { Shares } from "../shares.ts";
import type { ThreadTeam } from "../threads/team.ts";

export interface Avatar extends AvatarMotion {
  slot: number;
  role: AvatarRole;
  target: Point;
  /** Its height in 3D. The flock sets it. */
  z: number;
  /** Ticks until a predator can catch again. The simulation counts it down. */
  rest: number;
  /** Of a bird in 3D. */
  vz?: number;
  /** Of a bird: for how many more ticks it heads for its target. After that the rules fly it. */
  steering?: number;
  /** Of a bird: what else its model has it carry from tick to tick. */
  carried?: number[];
}

export interface Obstacle extends Disc {
  /** How far sharing has shrunk it. `radius` is the size after that. */
  scale?: number;
}

/**
 * What a flock flies among. The simulation owns it and keeps it current.
 * Positions are on the stage, so with open edges they are within the travelling window.
 */
export interface FlockEnvironment {
  readonly tick: number;
  /** Changes with every command, for whatever a flock works out ahead of a tick. */
  readonly revision: number;
  readonly stage: Stage;
  /** In a room, where a costly model may spread one of its steps over several ticks. */
  readonly paced: boolean;
  /** For a flock that can split its step. No result may depend on them. */
  readonly threads?: ThreadTeam;
  readonly random: Random;
  /** Already eased. */
  readonly weights: Weights;
  /** A new array after every change. */
  readonly obstacles: readonly Obstacle[];
  readonly shares: Shares;
  /** In slot order. Leaders and predators have already moved for this tick; birds are the flock's to move. */
  readonly avatars: readonly Avatar[];
  /** Reports a catch and makes the predator rest. */
  caught(predator: Avatar, position: number[], prey?: Avatar): void;
  /** Reports that a bird avatar was put somewhere else, rather than flying there. */
  jumped(avatar: Avatar): void;
}

export type Column = Float64Array | Float32Array | Uint32Array | Uint16Array | Uint8Array;

/** A flock's whole state as named columns. Checkpoints store it, so later releases must go on reading it. */
export type SavedFlock = Record<string, Column>;

/** With life, only the living are listed, so each says which it is. */
export interface ListedBird extends BirdStart {
  id?: number;
  inherited?: Weights;
}

export interface Flock {
  /** Advances by one tick. */
  step(): void;
  /** In id order; the buffers may be reused. A follower's tag is `BirdTag.FOLLOWS` plus its leader's slot. */
  frame(): Omit<Frame, "tick" | "avatars">;
  /** In id order, with true positions and velocities. */
  birds(): ListedBird[];
  /** A column for each axis, by id. A flock needs this if it is large, or has gaps between its ids. */
  velocities?(): Float32Array[];
  /** Packed for the stream, if its birds have a roll of their own. */
  rolls?(): Uint8Array | undefined;
  /** What the metrics are computed from. */
  observe(): FlockObservation;
  inspect(bird: number): Inspection | undefined;
  /** Gives a new bird avatar a velocity and, with `place`, a position. Needed if the stage has `avatars.bird`. */
  launch?(avatar: Avatar, place: boolean): void;
  /** Takes new parameters, options and a bird count. The environment already has the new stage. */
  retune(scenario: Scenario): void;
  save(): SavedFlock;
}

/** The sizes and speeds that a model gives the stage. */
export type Scale = Pick<Stage, "world" | "edges" | "vision" | "birdSize" | "avatars" | "obstacleRadius">;

export interface Model {
  spec: ModelSpec;
  /** A step takes long however few the birds, so a room gives the flock its own thread. */
  slowStep: boolean;
  /** About how many times as long a bird takes to fly as one of `classic`, if that is much longer. */
  birdEffort?(scenario: Scenario): number;
  /** The tuner's missions can score its flights. */
  tunable: boolean;
  votes?: Stage["votes"];
  display?(scenario: Scenario): Display;
  scale(scenario: Scenario): Scale;
  /** Throws unless a flock of this scenario can carry on from `saved`, which may come from anyone. */
  checkSaved(scenario: Scenario, saved: SavedFlock): void;
  /** With `saved`, the flock carries on exactly where that one was, and draws no random number to start. */
  createFlock(scenario: Scenario, environment: FlockEnvironment, saved?: SavedFlock): Flock;
}
