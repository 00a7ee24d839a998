import type { Weights } from "../scenario/weights.ts";
import type { Point } from "./avatar-motion.ts";
import type { Happening, Inspection, Metrics } from "./readings.ts";
import type { Refused } from "./refusals.ts";
import type { Role } from "./state.ts";

export interface JoinOptions {
  /** The client's secret random key. The same key returns to the same seat. */
  seat: string;
  name?: string;
  hostKey?: string;
  /** Looks on without taking a seat, as a projector does. */
  watch?: boolean;
  /** How many blocks of birds to stream; all when absent. */
  blocks?: number;
}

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
  "host:pause": undefined;
  "host:resume": undefined;
}

/** What only its holder may know about a seat. Sent on joining and whenever it changes. */
export interface SeatInfo {
  /** This person's key in `participants`; empty for a watcher. */
  id: string;
  host: boolean;
  vote?: Weights;
  obstacleLimit: number;
}

export interface ServerMessages {
  flock: Uint8Array;
  refused: Refused;
  seat: SeatInfo;
  /** Twice a second. */
  metrics: { tick: number; metrics: Metrics };
  inspection: Inspection;
  happenings: Happening[];
}

/** The socket closes with this code, after a `refused` that says why, when rejoining would be wrong. */
export const CLOSE_DISMISSED = 4100;
