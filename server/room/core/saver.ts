import { setTimeout as sleep } from "node:timers/promises";
import { LostRoomError, type StoredRoom, saveRoom } from "../../store/rooms.ts";
import type { RoomContext } from "./context.ts";

/** A room waits this long for the store before it carries on without it. */
const TIMEOUT_MS = 1000;
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;
const CONFIRM_MS = 10_000;
/** A node that has stood still for this long may have been taken for dead. Others wait longer than this. */
const STALL_MS = 2000;

type Needs = Pick<RoomContext, "code" | "journal" | "db" | "clustered" | "totals" | "log" | "now">;

/** Writes a room's journal to the store, one batch at a time. */
export class Saver {
  /** Why changes are not being stored, if they are not. */
  trouble?: string;
  /** The room was deleted or woken elsewhere, so this copy must close. */
  lost = false;
  private readonly room: Needs;
  private readonly claim: Pick<StoredRoom, "code" | "epoch">;
  private writing?: Promise<void>;
  private retryAt = 0;
  private retryMs = FIRST_RETRY_MS;
  private confirmedAt = 0;
  private ranAt = performance.now();
  /** People have been shown changes that the store lacks. */
  private ahead = false;

  constructor(room: Needs, epoch: number) {
    this.room = room;
    this.claim = { code: room.code, epoch };
  }

  /** Memory holds the only copy of some changes. */
  get unsaved(): boolean {
    return !this.lost && (Boolean(this.writing) || !this.room.journal.isEmpty);
  }

  /** Resolves once the changes so far are stored, or at once while the store is in trouble. */
  async save(): Promise<void> {
    const now = this.room.now();
    // A quiet room writes now and then all the same, and so learns if another node has taken it over.
    if (Math.abs(now - this.confirmedAt) >= CONFIRM_MS) this.confirmClaim();
    const stalled = this.hasStalled();
    const resting = this.trouble && (this.writing || this.waitsToRetry(now));
    if (!stalled && !resting && !this.room.journal.isEmpty) await this.flushBriefly();
    if (stalled || this.hasStalled()) await this.proveClaim();
    this.ahead = Boolean(this.trouble);
  }

  /** Tries to store everything now, however long that takes. */
  async flush(): Promise<void> {
    while (this.writing) await this.writing;
    if (this.room.journal.isEmpty || this.lost) return;
    this.writing = this.write().finally(() => {
      this.writing = undefined;
    });
    await this.writing;
  }

  /** Tries again and again until everything is stored, or the time is up. */
  async flushWithin(milliseconds: number): Promise<void> {
    for (const deadline = performance.now() + milliseconds; this.unsaved && performance.now() < deadline; ) {
      await this.flush();
      if (this.unsaved) await sleep(FIRST_RETRY_MS);
    }
  }

  /** Makes the next save write something, which fails if the room has another owner. */
  confirmClaim(): void {
    this.confirmedAt = this.room.now();
    this.room.journal.put("awake", true);
  }

  /** A clock that is set back must not put the next attempt off. */
  private waitsToRetry(now: number): boolean {
    return now < this.retryAt && this.retryAt - now <= LONGEST_RETRY_MS;
  }

  private hasStalled(): boolean {
    const { ranAt } = this;
    this.ranAt = performance.now();
    return Boolean(this.room.clustered) && this.ranAt - ranAt > STALL_MS;
  }

  /** Carrying on without the store is safe only for the owner, so a room in doubt waits for its answer. */
  private async proveClaim(): Promise<void> {
    while (this.writing) await this.writing;
    this.confirmClaim();
    await this.flush();
    while (this.trouble && !this.lost) {
      await sleep(FIRST_RETRY_MS);
      await this.flush();
    }
  }

  private async flushBriefly(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise<void>((resolve) => {
      timer = setTimeout(() => {
        this.trouble ??= "The database is slow to answer.";
        resolve();
      }, TIMEOUT_MS);
    });
    await Promise.race([this.flush(), timeout]);
    clearTimeout(timer);
  }

  private async write(): Promise<void> {
    const { journal, db, totals, log, now } = this.room;
    const batch = journal.take();
    try {
      await saveRoom(db, this.claim, batch, now());
      this.trouble = undefined;
      this.retryMs = FIRST_RETRY_MS;
    } catch (error) {
      this.lost = error instanceof LostRoomError;
      if (this.lost) {
        if (this.ahead) log.error("the room was deleted or taken over before its latest changes were saved");
        return;
      }
      totals.failedSaves++;
      journal.giveBack(batch);
      this.retryAt = now() + this.retryMs;
      this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
      // A connection refused at several addresses has a code, but no message.
      const { message, code } = error as NodeJS.ErrnoException;
      const cause = message || `The database failed (${code}).`;
      if (cause !== this.trouble) log.error({ err: error }, "cannot save");
      this.trouble = cause;
    }
  }
}
