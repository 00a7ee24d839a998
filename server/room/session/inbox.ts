interface Task {
  run(): void | Promise<void>;
  fail?(error: unknown): void;
}

/** Changes that wait for the room's next update, so that they run in order and are stored together. */
export class Inbox {
  private tasks: Task[] = [];
  private answers: (() => void)[] = [];
  private closed?: Error;

  get size(): number {
    return this.tasks.length;
  }

  post(run: Task["run"], fail?: Task["fail"]): void {
    if (this.closed) fail?.(this.closed);
    else this.tasks.push({ run, fail });
  }

  /** Resolves when the caller of `drain` says that the change is stored. */
  ask<T>(run: () => T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.post(async () => {
        const result = await run();
        this.answers.push(() => resolve(result));
      }, reject);
    });
  }

  /** Runs what waits, and gives the function that answers those who asked. */
  async drain(): Promise<() => void> {
    const { tasks } = this;
    this.tasks = [];
    for (const { run, fail } of tasks) {
      try {
        const running = run();
        if (running) await running;
      } catch (error) {
        if (!fail) throw error;
        fail(error);
      }
    }
    const answers = this.answers.splice(0);
    return () => {
      for (const answer of answers) answer();
    };
  }

  close(why: Error): void {
    this.closed = why;
    for (const { fail } of this.tasks.splice(0)) fail?.(why);
  }
}
