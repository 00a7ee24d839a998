import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { mostBirds, type Scenario } from "../../../shared/scenario/scenario.ts";
import { modelNamed } from "../models/registry.ts";
import type { Engine, Order, Report } from "./engine.ts";

/** From about here a frame's work takes several milliseconds, which other rooms would feel. */
const THREAD_BIRDS = 5000;

/** Whether the flock's steps would make other rooms stutter if they shared its thread. */
export function needsOwnThread(scenario: Scenario): boolean {
  return modelNamed(scenario.model).slowStep || mostBirds(scenario) >= THREAD_BIRDS;
}

/** A `LocalEngine` on a thread of its own, so that a heavy flock holds up no other room. */
export class ThreadEngine implements Engine {
  private readonly ended = new AbortController();
  private readonly worker = new Worker(
    createRequire(import.meta.url).resolve("#dist/server/sim/engine/worker.js"),
    // The flock lives outside the JavaScript heap, so a small nursery saves memory and costs no time.
    { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 4 } },
  );

  constructor() {
    this.worker.on("error", (error) => this.ended.abort(error)).on("exit", () => this.ended.abort());
  }

  async run(order: Order): Promise<Report> {
    this.worker.postMessage(order);
    const [report] = await once(this.worker, "message", { signal: this.ended.signal });
    return report;
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}
