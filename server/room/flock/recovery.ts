import type { Fault } from "../../sim/engine/hosts.ts";

/** This many failures are each followed by another try at once. */
const QUICK_TRIES = 2;
const FIRST_WAIT_MS = 1000;
export const LONGEST_WAIT_MS = 30_000;
/** A fault counts as a repeat if it comes this soon after the last. */
const REPEAT_MS = 2 * LONGEST_WAIT_MS;

/** Decides when, where and from what a flock goes on after its engine has failed. */
export class Recovery {
  /** The flock has killed a thread, so it never shares one again. */
  isolated = false;
  /** Since the last order that was carried out, whoever was to blame. */
  private failures = 0;
  /** The flock's own failures, which may each come after a few good frames. */
  private faults = 0;
  private faultedAt = -Infinity;
  private retryAt = 0;

  /** The flock keeps failing from its checkpoint, which may itself be the cause. */
  get startsAfresh(): boolean {
    return this.faults > QUICK_TRIES;
  }

  isWaiting(now: number): boolean {
    return now < this.retryAt;
  }

  succeeded(): void {
    this.failures = 0;
  }

  failed(fault: Fault, now: number): void {
    this.failures++;
    if (now - this.faultedAt > REPEAT_MS) this.faults = 0;
    if (fault !== "none") {
      this.faults++;
      this.faultedAt = now;
    }
    this.isolated ||= fault === "killed-thread";
    const waits = Math.max(this.failures, this.faults) - QUICK_TRIES;
    this.retryAt = waits > 0 ? now + Math.min(FIRST_WAIT_MS * 2 ** (waits - 1), LONGEST_WAIT_MS) : 0;
  }
}
