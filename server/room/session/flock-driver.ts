import {
  type Engine,
  LocalEngine,
  type Order,
  type Report,
  restartsStream,
} from "../../sim/engine/engine.ts";
import { needsOwnThread, ThreadEngine } from "../../sim/engine/thread-engine.ts";
import type { Feature } from "../features/feature.ts";
import { FRAMES_PER_CHECKPOINT, FRAMES_PER_INSPECTION, FRAMES_PER_METRICS } from "../flock/cadence.ts";
import type { RoomParts } from "./assemble.ts";

const MAX_HAPPENINGS = 32;

interface Needs
  extends Pick<RoomParts, "connections" | "stream" | "simulation" | "seats" | "journal" | "log"> {
  /** Meanwhile the live flock stands still and is not streamed. */
  isReplaying(): boolean;
}

/** Runs the engine for one frame at a time, and passes what it reports on to the room. */
export class FlockDriver {
  /** Milliseconds that the engine has worked. */
  busyMs = 0;
  private engine: Engine = new LocalEngine();
  private readonly room: Needs;
  private readonly features: Feature[];
  private updates = 0;
  /** Since the first change that no stored checkpoint has. */
  private updatesUnsaved = 0;

  constructor(room: Needs, features: Feature[]) {
    this.room = room;
    this.features = features;
  }

  /** `stateSent` resolves once clients have the state that this frame belongs to. */
  async update(stateSent: Promise<void>): Promise<void> {
    const { connections, stream, isReplaying } = this.room;
    if (connections.all.size === 0 || isReplaying()) return;
    const order = this.nextOrder();
    const restarts = restartsStream(order);
    if (restarts) {
      await this.chooseEngine(order);
      stream.restart();
      order.keyframe = true;
    }
    for (const feature of this.features) feature.beforeRun?.(order);
    const report = await this.engine.run(order);
    this.busyMs += report.busyMs;
    // Stored at once, and only if no restart has overtaken it while the engine worked.
    if (report.checkpoint && !this.room.simulation.restarting) {
      this.room.journal.putCheckpoint(report.checkpoint);
      this.updatesUnsaved = 0;
    }
    if (report.frame || this.updatesUnsaved > 0) this.updatesUnsaved++;
    if (restarts) await stateSent;
    if (!isReplaying()) stream.sendFrame(report.frame, report.keyframe);
    if (report.metrics) Object.assign(report.metrics, ...this.features.map((each) => each.extraMetrics?.()));
    this.announce(report);
    for (const feature of this.features) feature.afterRun?.(report, order);
  }

  /** Stores where the birds are, and lets the engine go. */
  async close(): Promise<void> {
    try {
      if (this.updatesUnsaved > 0 && !this.room.simulation.restarting) {
        this.room.journal.putCheckpoint(await this.takeCheckpoint());
      }
    } finally {
      await this.engine.close();
    }
  }

  private nextOrder(): Order {
    const { simulation, stream } = this.room;
    const update = this.updates++;
    return {
      ...simulation.takeWork(),
      keyframe: stream.keyframeWanted,
      metrics: update % FRAMES_PER_METRICS === 0,
      checkpoint: this.updatesUnsaved >= FRAMES_PER_CHECKPOINT,
      inspect: update % FRAMES_PER_INSPECTION === 0 ? stream.nextInspected() : [],
    };
  }

  /** Moves the flock to or from a thread of its own, carrying it over by checkpoint. */
  private async chooseEngine(order: Order): Promise<void> {
    const { scenario } = this.room.simulation;
    const heavy = needsOwnThread(scenario);
    if (heavy === this.engine instanceof ThreadEngine) return;
    if (!order.start) {
      order.commands = this.room.simulation.standingCommands;
      order.start = { scenario, checkpoint: await this.takeCheckpoint() };
    }
    await this.engine.close();
    this.engine = heavy ? new ThreadEngine() : new LocalEngine();
  }

  private async takeCheckpoint(): Promise<Uint8Array> {
    const idle = { commands: [], steps: 0, frame: false, keyframe: false, metrics: false, inspect: [] };
    return (await this.engine.run({ ...idle, checkpoint: true })).checkpoint as Uint8Array;
  }

  private announce({ tick, metrics, followers, happenings, inspections, checkpointError }: Report): void {
    const { stream, seats, log } = this.room;
    if (checkpointError) log.warn({ checkpointError }, "the flock starts afresh");
    if (metrics) stream.sendReading("metrics", { tick, metrics });
    if (followers) seats.setFollowers(followers);
    for (const inspection of inspections) stream.sendInspection(inspection);
    for (const { kind, slot } of happenings) {
      const seat = seats.inSlot(slot);
      if (kind === "catch" && seat) seats.update(seat, { score: seat.score + 1 });
    }
    if (happenings.length > 0) stream.sendReading("happenings", happenings.slice(0, MAX_HAPPENINGS));
  }
}
