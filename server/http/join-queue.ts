import { clamp } from "../../shared/maths.ts";
import { Refusal } from "../../shared/protocol/refusals.ts";
import { HARMLESS_MS, type Scheduler } from "../room/core/scheduler.ts";

/** The time between two joins grows as rooms fall behind, and is longest well before they lose an update. */
const JOIN_GAP_MS = { least: 4, most: 50 };
const WORST_LATE_MS = 230;
export const MAX_WAITING_JOINS = 5000;
/** Somebody who was told to wait keeps their place if they ask again within this time. */
export const PLACE_KEPT_MS = 30_000;

interface Place {
  /** Answers the request that waits here, if one does. */
  answer?(refusal?: Refusal): void;
  vacatedAt: number;
}

interface Needs {
  scheduler: Pick<Scheduler, "lateMs">;
  now(): number;
}

export function joinGap(lateMs: number): number {
  const strain = clamp((lateMs - HARMLESS_MS) / (WORST_LATE_MS - HARMLESS_MS), 0, 1);
  return JOIN_GAP_MS.least + strain * (JOIN_GAP_MS.most - JOIN_GAP_MS.least);
}

/**
 * Lets joins through one at a time, in the order in which they came. It slows down to spare the people who
 * are already flying, but never stops, so everybody gets in.
 */
export class JoinQueue {
  private readonly places = new Map<string, Place>();
  private readonly server: Needs;
  private resting = false;

  constructor(server: Needs) {
    this.server = server;
  }

  get size(): number {
    return this.places.size;
  }

  /** Resolves at this key's turn. After `maxWaitMs`, or once `gone` aborts, it refuses but keeps the place. */
  async turn(key: string, gone: AbortSignal, maxWaitMs?: number): Promise<void> {
    const place = this.places.get(key) ?? this.newPlace(key);
    place.answer?.(new Refusal("seat-taken-over", "A later join with this seat's key has taken its place."));
    const refusal = await new Promise<Refusal | undefined>((resolve) => {
      const giveUp = (): void =>
        answer(new Refusal("queued", "Many people are joining. Ask again, and you keep your place."));
      const timer = maxWaitMs === undefined ? undefined : setTimeout(giveUp, maxWaitMs);
      const answer = (refusal?: Refusal): void => {
        clearTimeout(timer);
        gone.removeEventListener("abort", giveUp);
        place.answer = undefined;
        place.vacatedAt = this.server.now();
        resolve(refusal);
      };
      place.answer = answer;
      gone.addEventListener("abort", giveUp);
      if (!this.resting) this.letOneIn();
    });
    if (refusal) throw refusal;
  }

  private newPlace(key: string): Place {
    if (this.size >= MAX_WAITING_JOINS) {
      throw new Refusal("server-full", `The server is at its limit of ${MAX_WAITING_JOINS} waiting joins.`);
    }
    const place = { vacatedAt: 0 };
    this.places.set(key, place);
    return place;
  }

  private letOneIn(): void {
    this.resting = false;
    const now = this.server.now();
    for (const [key, { answer, vacatedAt }] of this.places) {
      if (answer || now - vacatedAt > PLACE_KEPT_MS) this.places.delete(key);
      if (!answer) continue;
      answer();
      this.resting = true;
      setTimeout(() => this.letOneIn(), joinGap(this.server.scheduler.lateMs));
      return;
    }
  }
}
