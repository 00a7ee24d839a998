import { setTimeout as sleep } from "node:timers/promises";
import { FRAMES_PER_SECOND } from "../../shared/protocol/limits.ts";

const BEAT_MS = 1000 / FRAMES_PER_SECOND;
/** A hiccup up to this long is made up for. Beyond it the time is written off, so a room never spirals. */
const CATCH_UP_MS = 4 * BEAT_MS;

/** Calls `beat` once a frame, never two at once, until it answers false or `stop` is called. */
export class Pacer {
  beats = 0;
  missed = 0;
  private stopped = false;
  readonly finished: Promise<void>;

  constructor(beat: () => Promise<boolean>) {
    this.finished = this.run(beat);
  }

  stop(): void {
    this.stopped = true;
  }

  private async run(beat: () => Promise<boolean>): Promise<void> {
    let due = performance.now();
    do {
      // Sleeping even when late lets sockets and other rooms have their turn.
      await sleep(Math.max(due - performance.now(), 0));
      if (this.stopped) return;
      const skipped = Math.floor((performance.now() - due - CATCH_UP_MS) / BEAT_MS);
      if (skipped > 0) this.missed += skipped;
      due += (1 + Math.max(skipped, 0)) * BEAT_MS;
      this.beats++;
    } while (await beat());
  }
}
