/** The share of a room's lateness that is remembered for each millisecond since. */
const MEMORY = 0.99;
/** A turn takes this many updates, but starts none after this time. One alone would starve twenty quick rooms. */
const UPDATES = { most: 4, ms: 6 };
const DOWNLOADS_MS = 1;
/** Rooms make up for this much lateness unnoticed. Beyond it they come first, and downloads start this seldom. */
export const HARMLESS_MS = 100;
const DOWNLOAD_GAP_MS = 10;

/**
 * Shares out the main thread: each turn of the event loop runs a few quick updates, or one slow one, and a few
 * downloads. Node accepts only one connection in a turn, so turns must stay short however many rooms are due,
 * or newcomers wait in the kernel's backlog for minutes. Nor can a school's downloads crowd the rooms out.
 */
export class Scheduler {
  private readonly updates: (() => void)[] = [];
  private readonly downloads: (() => void)[] = [];
  private scheduled = false;
  private downloadedAt = 0;
  private latest = { ms: 0, at: 0 };

  /** By how much the latest of the rooms has been late, in the last tenth of a second or so. */
  get lateMs(): number {
    return this.latest.ms * MEMORY ** (performance.now() - this.latest.at);
  }

  /** Resolves in the turn of an update. */
  updateTurn(due: number): Promise<void> {
    return new Promise((resolve) => {
      this.updates.push(() => {
        const at = performance.now();
        this.latest = { ms: Math.max(at - due, this.lateMs), at };
        resolve();
      });
      this.schedule();
    });
  }

  queueDownload(start: () => void): void {
    this.downloads.push(start);
    this.schedule();
  }

  private startDownloads(): void {
    const now = performance.now();
    const yields = this.updates.length > 0 && this.lateMs > HARMLESS_MS;
    if (yields && now - this.downloadedAt < DOWNLOAD_GAP_MS) return;
    this.downloadedAt = now;
    do this.downloads.shift()?.();
    while (!yields && this.downloads.length > 0 && performance.now() < now + DOWNLOADS_MS);
  }

  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    let began: number | undefined;
    // An update does its work once its callback has returned, so each needs a callback of its own.
    for (let nth = 0; nth < UPDATES.most; nth++) {
      setImmediate(() => {
        began ??= performance.now();
        if (nth === 0 || performance.now() - began < UPDATES.ms) this.updates.shift()?.();
      });
    }
    setImmediate(() => {
      this.scheduled = false;
      this.startDownloads();
      if (this.updates.length + this.downloads.length > 0) this.schedule();
    });
  }
}
