import { LostRoomError, type StoredRoom, saveRoom } from "../../store/rooms.ts";
import type { RoomContext } from "./context.ts";

/** A room waits this long for the store before it carries on without it. */
const TIMEOUT_MS = 1000;
const RETRY_MS = 5000;
const CONFIRM_MS = 10_000;

type Needs = Pick<RoomContext, "code" | "journal" | "db" | "totals" | "log" | "now">;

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
  private confirmedAt = 0;

  constructor(room: Needs, epoch: number) {
    this.room = room;
    this.claim = { code: room.code, epoch };
  }

  /** Resolves once the changes so far are stored, or at once while the store is in trouble. */
  async save(): Promise<void> {
    this.confirmClaim();
    if (this.room.journal.isEmpty) return;
    if (this.trouble && (this.writing || this.room.now() < this.retryAt)) return;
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

  /** Tries to store everything now, however long that takes. */
  async flush(): Promise<void> {
    while (this.writing) await this.writing;
    if (this.room.journal.isEmpty || this.lost) return;
    this.writing = this.write().finally(() => {
      this.writing = undefined;
    });
    await this.writing;
  }

  /** A quiet room writes now and then all the same, and so learns if another node has taken it over. */
  private confirmClaim(): void {
    const now = this.room.now();
    if (Math.abs(now - this.confirmedAt) < CONFIRM_MS) return;
    this.confirmedAt = now;
    this.room.journal.put("awake", true);
  }

  private async write(): Promise<void> {
    const { journal, db, totals, log, now } = this.room;
    const batch = journal.take();
    try {
      await saveRoom(db, this.claim, batch, now());
      this.trouble = undefined;
    } catch (error) {
      this.lost = error instanceof LostRoomError;
      if (this.lost) return;
      totals.failedSaves++;
      journal.giveBack(batch);
      this.retryAt = now() + RETRY_MS;
      const { message } = error as Error;
      if (message !== this.trouble) log.error({ err: error }, "cannot save");
      this.trouble = message;
    }
  }
}
