import type { AvatarRole } from "../../../shared/protocol/stage.ts";
import type { Role } from "../../../shared/protocol/state.ts";
import type { Weights } from "../../../shared/scenario/weights.ts";

/** A person's place in a room, as it is stored. It outlives their socket. Only `Seats` changes one. */
export type Seat = Readonly<{
  id: string;
  keyHash: string;
  slot: number;
  /** What they typed, with a number if somebody else had that name, or empty. */
  name: string;
  /** Their generated name. */
  alias: string;
  /** Whether it was last taken with the host key. The limits that a host sets do not bind it. */
  host?: boolean;
  role: Role;
  assigned?: AvatarRole;
  score: number;
  vote?: Weights;
  sealedVote?: Weights;
  /** When they were given up on. Until they return, their role and vote are kept but do not count. */
  releasedAt?: number;
}>;

export function shownName({ name, alias }: Seat, hideNames = false): string {
  return (!hideNames && name) || alias;
}

/** 1 until a seat is released, from when it falls evenly to 0 over `fadeMs`. */
export function presence({ releasedAt }: Seat, now: number, fadeMs: number): number {
  if (releasedAt === undefined) return 1;
  // After a power cut, a computer without a clock battery may think that it is earlier than before.
  const away = Math.abs(now - releasedAt);
  return away >= fadeMs ? 0 : 1 - away / fadeMs;
}
