import type { PoolOptions } from "../../../sim/pool/pool.ts";
import { onBackgroundThread } from "./thread-limit.ts";

/** Has `take` called in the room's next update, unless the job is cancelled first. */
export type Tell = (take: () => void) => void;

interface Job<Result> {
  work(options: PoolOptions, tell: Tell): Promise<Result>;
  finish(result: Result): void;
  fail(error: unknown): void;
}

/**
 * A feature's one job on a low-priority thread. What the thread finds waits for the room's next update, so
 * that it is stored before it is shown.
 */
export class BackgroundJob {
  /** Settles when every thread that this has started is gone. */
  ended: Promise<unknown> = Promise.resolve();
  private controller?: AbortController;
  private readonly news: (() => void)[] = [];

  /** Throws a Refusal if the server has no thread to spare. */
  start<Result>({ work, finish, fail }: Job<Result>): void {
    const controller = new AbortController();
    const { signal } = controller;
    const tell: Tell = (take) => void this.news.push(() => signal.aborted || take());
    const ended = onBackgroundThread(signal, () => work({ threads: 1, yielding: true, signal }, tell)).then(
      (result) => tell(() => finish(result)),
      (error) => tell(() => fail(error)),
    );
    this.ended = Promise.all([this.ended, ended]).then(() => {});
    this.controller = controller;
  }

  cancel(): void {
    this.controller?.abort();
  }

  /** To be called in each update. Says whether there was any. */
  takeNews(): boolean {
    const news = this.news.splice(0);
    for (const take of news) take();
    return news.length > 0;
  }
}
