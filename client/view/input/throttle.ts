export const SEND_INTERVAL_MS = 50;

/** Runs the first action at once and then one an interval, always ending with the last one given. */
export class Throttle {
  private waiting?: () => void;
  private timer?: ReturnType<typeof setTimeout>;

  run(action: () => void): void {
    if (this.timer !== undefined) {
      this.waiting = action;
      return;
    }
    action();
    this.timer = setTimeout(() => {
      const { waiting } = this;
      this.cancel();
      if (waiting) this.run(waiting);
    }, SEND_INTERVAL_MS);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.waiting = undefined;
  }
}
