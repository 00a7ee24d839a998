import { setTimeout as sleep } from "node:timers/promises";
import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import type { Scheduler } from "../core/scheduler.ts";

const UPDATE_MS = 1000 / FRAMES_PER_SECOND;
/** A hiccup up to this long is made up for. Beyond it the time is written off, so a room never spirals. */
const CATCH_UP_MS = 4 * UPDATE_MS;

/** Is told how many updates were written off before it, and answers whether to go on. */
type Update = (missed: number) => Promise<boolean>;

/** Calls `update` once per frame, never two at once, until it answers false or `stop` is called. */
export class FixedRateLoop {
  private stopped = false;
  readonly finished: Promise<void>;

  /** A room that `fliesAlone` can be late through its own flock, which is no reason to slow others down. */
  constructor(scheduler: Scheduler, fliesAlone: () => boolean, update: Update) {
    this.finished = this.run(scheduler, fliesAlone, update);
  }

  stop(): void {
    this.stopped = true;
  }

  private async run(scheduler: Scheduler, fliesAlone: () => boolean, update: Update): Promise<void> {
    let due = performance.now();
    for (let going = true; going; ) {
      const now = performance.now();
      if (due > now) await sleep(due - now);
      await scheduler.updateTurn(fliesAlone() ? Math.max(due, now) : due);
      if (this.stopped) return;
      const missed = Math.max(Math.floor((performance.now() - due - CATCH_UP_MS) / UPDATE_MS), 0);
      due += (1 + missed) * UPDATE_MS;
      going = await update(missed);
    }
  }
}
