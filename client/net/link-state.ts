import type { RefusalReason, Refused } from "../../shared/protocol/refusals.ts";

interface Trying {
  /** Attempts that failed in a row. */
  failures: number;
  /** Whether this page has been in the room before. */
  returning: boolean;
  /** What the server said to the last attempt, if it answered. */
  refusal?: Refused;
  /** Attempts in a row that the server accepted over HTTP, but whose socket never opened. */
  blocked?: number;
}

export type LinkState =
  | ({ status: "joining" } & Trying)
  | ({ status: "waiting" } & Trying)
  /** A join counts among the failures until it proves steady. */
  | { status: "live"; failures: number }
  | { status: "ended"; refusal?: Refused };

export type LinkEvent =
  | { type: "joined" }
  /** The socket has lasted, which one to a room that keeps failing does not. */
  | { type: "steady" }
  /** The attempt failed, the socket closed, or nothing came for too long. */
  | { type: "lost"; refusal?: Refused; reserved?: boolean }
  | { type: "dismissed"; refusal?: Refused }
  | { type: "retry" };

export const FIRST_ATTEMPT: LinkState = { status: "joining", failures: 0, returning: false };

const FIRST_DELAY_MS = 400;
const LONGEST_DELAY_MS = 8_000;
const PASSING_REASONS: readonly RefusalReason[] = [
  "queued",
  "room-full",
  "server-full",
  "server-error",
  "storage-failed",
  "too-fast",
  "try-again",
];

/** A room that was there a moment ago may only be waiting for its server to restart. */
function mayPass({ reason }: Refused, returning: boolean): boolean {
  return PASSING_REASONS.includes(reason) || (returning && reason === "no-such-room");
}

export function nextLinkState(state: LinkState, event: LinkEvent): LinkState {
  if (state.status === "ended") return state;
  switch (event.type) {
    case "joined":
      return state.status === "joining" ? { status: "live", failures: state.failures + 1 } : state;
    case "steady":
      return state.status === "live" && state.failures > 0 ? { status: "live", failures: 0 } : state;
    case "dismissed":
      return { status: "ended", refusal: event.refusal };
    case "retry":
      return state.status === "waiting" ? { ...state, status: "joining" } : state;
    case "lost": {
      const { refusal } = event;
      if (state.status === "live") return { status: "waiting", failures: state.failures, returning: true };
      if (refusal && !mayPass(refusal, state.returning)) return { status: "ended", refusal };
      const blocked = event.reserved && !refusal ? (state.blocked ?? 0) + 1 : undefined;
      return {
        status: "waiting",
        // The server keeps a place in its queue only for a page that soon asks again.
        failures: refusal?.reason === "queued" ? 0 : state.failures + 1,
        returning: state.returning,
        refusal,
        blocked,
      };
    }
  }
}

/** One such failure may be a server that stopped between the two requests. */
export function socketsBlocked(state: LinkState): boolean {
  return "blocked" in state && (state.blocked ?? 0) > 1;
}

/** The jitter keeps a whole class from knocking at a restarted server in the same instant. */
export function retryDelayMs(failures: number, random: number): number {
  return Math.min(FIRST_DELAY_MS * 2 ** failures, LONGEST_DELAY_MS) * (0.5 + random / 2);
}
