import type { ScenarioInput } from "../scenario/scenario.ts";
import type { Weights } from "../scenario/weights.ts";
import type { Point } from "./avatar-motion.ts";
import type { ExhibitSettings, Hand } from "./exhibit.ts";
import type { Translated } from "./lesson.ts";
import type { Happening, Inspection, Metrics } from "./readings.ts";
import type { Refused } from "./refusals.ts";
import type { AvatarRole } from "./stage.ts";
import type { Controls, Role, Speed } from "./state.ts";
import type { Mission, Side } from "./tuning.ts";

export interface JoinOptions {
  /** The client's secret random key. The same key returns to the same seat. */
  seat: string;
  name?: string;
  hostKey?: string;
  /** Looks on without taking a seat, as a projector does. */
  watch?: boolean;
  /** From an exhibit's QR code. */
  token?: string;
  /** From an exhibit's `displayUrl`. It makes a watcher the wall, which is told the token. */
  wallKey?: string;
  /** How many blocks of birds to stream; all when absent. */
  blocks?: number;
}

export type ControlChanges = Partial<Omit<Controls, "allow" | "caps">> & {
  allow?: Partial<Controls["allow"]>;
  caps?: Partial<Controls["caps"]>;
};

export interface ClientMessages {
  role: { role: Role };
  steer: Point;
  "obstacle:place": Point & { radius?: number };
  "obstacle:move": Point & { id: string };
  "obstacle:remove": { id: string };
  vote: Weights;
  /** Asks for a keyframe, then this many blocks a frame; all when absent. */
  stream: { blocks?: number };
  /** Starts `inspection` messages about a bird, or stops them when it is absent. */
  inspect: { bird?: number };
  /** Pulses one's avatar on every screen. */
  find: undefined;
  /** From an exhibit's wall: every finger now down. Repeat it within a second, or they are lifted. */
  hands: { hands: Hand[] };
  /** From an exhibit's wall, on joining and when it is turned. */
  wall: { upright: boolean };
  "host:exhibit": Partial<ExhibitSettings>;
  "host:pause": undefined;
  "host:resume": undefined;
  /** Pauses, then advances one tick. */
  "host:step": undefined;
  "host:speed": { speed: Speed };
  /** Starts the flock afresh. */
  "host:reset": { newSeed?: boolean };
  /** When only parameters, options, weights or the bird count differ, the birds fly on, unless `restart`. */
  "host:scenario": { preset: string } | { scenario: ScenarioInput; restart?: boolean };
  /** Removes every obstacle. */
  "host:clear": undefined;
  "host:controls": ControlChanges;
  "host:rename": { id: string; name: string };
  "host:remove": { id: string };
  "host:assign": { id: string; role: Role };
  /** Deals this many of each role at random among those present; the rest observe. */
  "host:shuffle": Record<AvatarRole, number>;
  "host:voting": { voting: "live" | "locked" } | { voting: "sealed"; seconds: number };
  /** Ends a timed round, puts its result in force and locks the vote. */
  "host:reveal": undefined;
  /** Shows everybody the recording. Positions count frames, as in the `Timeline`. */
  "host:replay": { position?: number; playing?: boolean };
  /** Returns from the replay to the live flock, which has waited. */
  "host:live": undefined;
  /** Makes the checkpoint at or before this position the live flock, paused and with no votes. */
  "host:branch": { position: number };
  /** Starts a lesson from the catalogue, or ends the lesson when `name` is absent. */
  "host:lesson": { name?: string };
  /** Goes to the lesson's next step, or to the one given. */
  "host:next": { step?: number };
  /** Closes the step's question and shows everybody the answers. */
  "host:answers": undefined;
  /** Starts the tuner on a mission, or cancels it when `mission` is absent. */
  "host:tune": { mission?: Mission };
  /** Scores the vote in force against the tuned weights and shows everybody, or hides that. */
  "host:compare": { shown: boolean };
  /** Clears the votes and flies one side of the comparison. */
  "host:adopt": { side: Side };
  /** Answers the step's question. It may be changed until the reveal. */
  answer: { choice: number };
}

/** What only its holder may know about a seat. Sent on joining and whenever it changes. */
export interface SeatInfo {
  /** This person's key in `participants`; empty for a watcher. */
  id: string;
  host: boolean;
  vote?: Weights;
  /** Their ballot in the timed round is in. What it says is sent to nobody before the reveal. */
  ballotCast?: boolean;
  /** A role that the host gave them, which they may take even while it is forbidden or full. */
  assigned?: AvatarRole;
  /** Their choice for the present question. */
  answer?: number;
  /** In an exhibit: the seconds until an idle visitor is released. Any action stops the countdown. */
  idleSeconds?: number;
  obstacleLimit: number;
}

/** Sent to hosts on joining and whenever it changes. */
export interface Health {
  /** Why changes are not being stored, if they are not. The room runs on and keeps trying. */
  storage?: string;
  /** The share of its ticks that the room manages, in tenths: 1 unless the server is overloaded. */
  pace: number;
}

export interface ServerMessages {
  flock: Uint8Array;
  refused: Refused;
  seat: SeatInfo;
  /** Twice a second. */
  metrics: { tick: number; metrics: Metrics };
  inspection: Inspection;
  happenings: Happening[];
  health: Health;
  /** To an exhibit's walls and hosts: what the join link needs as `?t=`, if anything. */
  invitation: { token?: string };
  /** To hosts: what the lesson advises the teacher at this step. */
  notes: { notes?: Translated };
}

/** The socket closes with this code, after a `refused` that says why, when rejoining would be wrong. */
export const CLOSE_DISMISSED = 4100;
