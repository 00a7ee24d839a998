import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";

/** An update that waits this long for the thread makes a gap in its stream that people notice. */
const LATE_MS = 1000 / FRAMES_PER_SECOND;
const BEHIND_FOR_MS = 200;
const MOST_UPDATES = 3;
const DOWNLOADS_MS = 1;

/**
 * Shares out the main thread: each turn of the event loop runs a few updates and a few downloads.
 * Node accepts only one connection in a turn, so turns must stay short however many rooms are due, or
 * newcomers wait in the kernel's backlog for minutes. Nor can a school's downloads crowd the rooms out.
 */
export class Scheduler {
  private readonly updates: (() => void)[] = [];
  private readonly downloads: (() => void)[] = [];
  private scheduled = false;
  private lateAt = Number.NEGATIVE_INFINITY;

  /** The main thread has lately kept a room waiting. */
  get behind(): boolean {
    return performance.now() - this.lateAt < BEHIND_FOR_MS;
  }

  /** Resolves in the turn of an update that could have begun at `readyAt`. */
  updateTurn(readyAt: number): Promise<void> {
    return new Promise((resolve) => {
      this.updates.push(() => {
        const now = performance.now();
        if (now - readyAt > LATE_MS) this.lateAt = now;
        resolve();
      });
      this.schedule();
    });
  }

  queueDownload(start: () => void): void {
    this.downloads.push(start);
    this.schedule();
  }

  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    setImmediate(() => {
      this.scheduled = false;
      for (const update of this.updates.splice(0, MOST_UPDATES)) update();
      const until = performance.now() + DOWNLOADS_MS;
      do this.downloads.shift()?.();
      while (this.downloads.length > 0 && performance.now() < until);
      if (this.updates.length + this.downloads.length > 0) this.schedule();
    });
  }
}
