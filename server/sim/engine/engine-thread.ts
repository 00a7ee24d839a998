import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { type Engine, EngineFailure, type EngineKind } from "./hosts.ts";
import { AT_WORK, BEGUN, packOrder, type Reply, type Request, type WorkerSetup } from "./messages.ts";

/** An order that takes this long is taken never to end. Counted in checks, since a computer may sleep. */
const STUCK_SECONDS = 15;

interface Slot {
  effort: number;
  waiting?: { resolve(report: never): void; reject(failure: EngineFailure): void };
  failure?: EngineFailure;
}

/** A worker and the engines on it. With `teamSize`, it is for one engine, whose steps that many threads split. */
export class EngineThread {
  readonly shared: boolean;
  private readonly progress = new Int32Array(new SharedArrayBuffer(8));
  private readonly slots = new Map<number, Slot>();
  private readonly outbox: Request[] = [];
  private readonly watchdog = setInterval(() => this.checkProgress(), 1000).unref();
  private readonly onEnd: () => void;
  private worker?: Worker;
  private ended = false;
  private lastId = 0;
  private lastSeen = { begun: 0, checks: 0 };

  constructor(onEnd: () => void, teamSize?: number) {
    this.onEnd = onEnd;
    this.shared = teamSize === undefined;
    try {
      this.worker = new Worker(
        createRequire(import.meta.url).resolve("#dist/server/sim/engine/serve-engines.js"),
        {
          execArgv: [],
          workerData: { progress: this.progress, teamSize: teamSize ?? 1 } satisfies WorkerSetup,
          // Flocks live outside the JavaScript heap, so a small nursery saves memory and costs no time.
          resourceLimits: { maxYoungGenerationSizeMb: this.shared ? 6 : 4 },
        },
      )
        .on("message", (replies: Reply[]) => this.receive(replies))
        .on("error", (error) => this.end(error))
        .on("exit", (code) => this.end(new Error(`A worker thread stopped with code ${code}.`)));
    } catch (error) {
      queueMicrotask(() => this.end(error));
    }
  }

  get efforts(): number[] {
    return [...this.slots.values()].map(({ effort }) => effort);
  }

  open<Kind extends EngineKind>(kind: Kind, effort: number): Engine<Kind> {
    const id = ++this.lastId;
    const slot: Slot = { effort };
    this.slots.set(id, slot);
    return {
      run: (order) =>
        new Promise((resolve, reject) => {
          if (slot.failure) throw slot.failure;
          slot.waiting = { resolve, reject };
          this.send([id, kind, packOrder(kind, order)]);
        }),
      close: async () => {
        this.fail(id, new EngineFailure("none", "The engine was closed."));
        if (this.shared) this.send([id]);
        else await this.close();
      },
    };
  }

  async close(): Promise<void> {
    this.end(new Error("The thread was closed."));
    await this.worker?.terminate();
  }

  /** The orders of all rooms that are due in one turn of the event loop wake a shared worker once. */
  private send(request: Request): void {
    const first = this.outbox.push(request) === 1;
    if (!this.shared) this.flush();
    else if (first) setImmediate(() => this.flush());
  }

  private flush(): void {
    try {
      this.worker?.postMessage(this.outbox.splice(0));
    } catch (error) {
      this.end(error);
    }
  }

  private receive(replies: Reply[]): void {
    for (const [id, report, error] of replies) {
      const slot = this.slots.get(id);
      if (report === undefined) this.fail(id, new EngineFailure("threw", error));
      else slot?.waiting?.resolve(report as never);
      if (slot) slot.waiting = undefined;
    }
  }

  private fail(id: number, failure: EngineFailure): void {
    const slot = this.slots.get(id);
    if (!slot) return;
    this.slots.delete(id);
    slot.failure = failure;
    slot.waiting?.reject(failure);
  }

  private checkProgress(): void {
    const begun = Atomics.load(this.progress, BEGUN);
    const sameOrder = begun === this.lastSeen.begun && Atomics.load(this.progress, AT_WORK) !== 0;
    this.lastSeen = { begun, checks: sameOrder ? this.lastSeen.checks + 1 : 0 };
    if (this.lastSeen.checks < STUCK_SECONDS) return;
    this.end(new Error(`One frame's work took over ${STUCK_SECONDS} seconds.`));
  }

  private end(cause: unknown): void {
    if (this.ended) return;
    this.ended = true;
    clearInterval(this.watchdog);
    void this.worker?.terminate();
    this.onEnd();
    const atWork = Atomics.load(this.progress, AT_WORK);
    for (const id of this.slots.keys()) {
      this.fail(id, new EngineFailure(id === atWork ? "killed-thread" : "none", cause));
    }
  }
}
