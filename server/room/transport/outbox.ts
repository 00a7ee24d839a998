import { Batch } from "./batch.ts";

/** A slow engine holds up a room's patch and messages for at most this long. */
const LONGEST_HOLD_MS = 50;

interface Writer {
  flush(): void;
}

/**
 * Sends an update's patch, frame and messages to each client in one write. In a crowded room the system calls
 * cost more than everything else together.
 */
export class Outbox {
  private readonly writers = new Set<Writer>();
  private start = Batch.empty();
  private hold?: NodeJS.Timeout;
  private scheduled = false;

  /** Gives an empty batch to add to, and sees to it that the writer is flushed. */
  open(writer: Writer): Batch {
    this.writers.add(writer);
    if (!this.hold) this.flushSoon();
    return this.start;
  }

  /** The patch is ready before the engine's frame, and waits for it. */
  async holdDuring<T>(update: () => Promise<T>): Promise<T> {
    this.hold = setTimeout(() => this.release(), LONGEST_HOLD_MS);
    try {
      return await update();
    } finally {
      this.release();
    }
  }

  private release(): void {
    clearTimeout(this.hold);
    this.hold = undefined;
    if (this.writers.size > 0) this.flushSoon();
  }

  private flushSoon(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    setImmediate(() => {
      this.scheduled = false;
      for (const writer of this.writers) writer.flush();
      this.writers.clear();
      this.start = this.start.successor();
    });
  }
}
