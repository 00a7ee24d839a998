/** Every reason for which the server says no, with the HTTP status that it takes on a route. */
export const REFUSAL_STATUS = {
  "invalid-message": 400,
  "invalid-request": 400,
  "invalid-scenario": 400,
  "invalid-lesson": 400,
  "invalid-recording": 400,
  "invalid-name": 400,
  "unknown-message": 400,
  "outside-world": 400,
  "no-role": 400,
  "host-only": 403,
  "admin-only": 403,
  "wrong-origin": 403,
  "room-locked": 403,
  removed: 403,
  "stale-token": 403,
  "wall-only": 403,
  idle: 408,
  "eyes-up": 403,
  "tool-forbidden": 403,
  "voting-closed": 403,
  "not-yours": 403,
  "no-seat": 403,
  "no-such-room": 404,
  "no-such-obstacle": 404,
  "no-such-participant": 404,
  "not-found": 404,
  "seat-taken-over": 409,
  "obstacle-limit": 409,
  "room-full": 409,
  "role-full": 409,
  "not-now": 409,
  "room-deleted": 410,
  "class-ended": 410,
  "too-large": 413,
  "bird-limit": 413,
  "too-fast": 429,
  "server-error": 500,
  "server-full": 503,
  "try-again": 503,
  queued: 503,
  "storage-failed": 507,
} as const;

export type RefusalReason = keyof typeof REFUSAL_STATUS;

export interface Refused {
  reason: RefusalReason;
  message: string;
}

/** Thrown wherever input is turned down; rooms, routes and commands pass its text on to the sender. */
export class Refusal extends Error {
  readonly reason: RefusalReason;

  constructor(reason: RefusalReason, message: string) {
    super(message);
    this.reason = reason;
  }

  toJSON(): Refused {
    return { reason: this.reason, message: this.message };
  }
}

/** Colyseus passes only a number and a text when a join fails, so the reason leads the text. */
export function joinErrorText({ reason, message }: Refused): string {
  return `${reason}: ${message}`;
}

export function parseJoinError(text: string): Refused | undefined {
  const [, reason, message] = /^([a-z-]+): (.*)$/s.exec(text) ?? [];
  return reason && Object.hasOwn(REFUSAL_STATUS, reason)
    ? { reason: reason as RefusalReason, message }
    : undefined;
}
