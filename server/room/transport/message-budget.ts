import { MESSAGES_PER_SECOND } from "../../../shared/protocol/limits.ts";

/** A flood is this many times the limit, for this many seconds running. A burst after a stall is neither. */
const FLOOD_FACTOR = 3;
const FLOOD_SECONDS = 5;

/** `warn` drops a message as `drop` does, but comes once a second, for telling the sender. */
type Verdict = "take" | "warn" | "drop" | "disconnect";

/** Counts one client's messages, second by second. */
export class MessageBudget {
  private secondEnds = 0;
  private count = 0;
  private floodedSeconds = 0;

  spend(now: number): Verdict {
    // The system clock may be set back, and the second must end all the same.
    if (now >= this.secondEnds || now < this.secondEnds - 1000) {
      const flooded = this.count > FLOOD_FACTOR * MESSAGES_PER_SECOND && now < this.secondEnds + 1000;
      this.floodedSeconds = flooded ? this.floodedSeconds + 1 : 0;
      this.secondEnds = now + 1000;
      this.count = 0;
    }
    this.count++;
    if (this.floodedSeconds >= FLOOD_SECONDS) return "disconnect";
    if (this.count <= MESSAGES_PER_SECOND) return "take";
    return this.count === MESSAGES_PER_SECOND + 1 ? "warn" : "drop";
  }
}
