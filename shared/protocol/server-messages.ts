import type { Weights } from "../scenario/weights.ts";
import type { Translated } from "./lesson.ts";
import type { Happening, Inspection, Metrics } from "./readings.ts";
import type { Refused } from "./refusals.ts";
import type { AvatarRole } from "./stage.ts";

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
  /** In a lesson: they are one of the few birds that are told the way. */
  informed?: boolean;
  /** In a lesson: the next turn at a dealt role is theirs. */
  next?: boolean;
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
  /** The ids of the participants whose links cannot carry the whole stream, if there are any. */
  poorLinks?: string[];
}

export interface ServerMessages {
  flock: Uint8Array;
  /** To those who asked on joining: how far each bird of the next frame has rolled. */
  rolls: Uint8Array;
  /** To adaptive clients, to learn whether their link could carry more birds. It means nothing. */
  padding: Uint8Array;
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
  /** To hosts, while a question is open: the ids of those who have answered it. */
  answered: string[];
  /** To those who watch without a seat, when the next class starts: its room. Only hosts get the key. */
  moved: { code: string; hostKey?: string };
}

/** The socket closes with this code, after a `refused` that says why, when rejoining would be wrong. */
export const CLOSE_DISMISSED = 4100;
