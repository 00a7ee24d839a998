import { Refusal } from "../../../shared/protocol/refusals.ts";
import { checkedCheckpoint } from "../../sim/checked-checkpoint.ts";
import { type Order, type Report, restartsStream, type Start } from "../../sim/engine/engine.ts";
import { type Engine, EngineFailure, effortOf, needsOwnThread } from "../../sim/engine/hosts.ts";
import type { SavedSimulation } from "../../sim/simulation.ts";
import type { Feature } from "../features/feature.ts";
import { FRAMES_PER_CHECKPOINT, FRAMES_PER_INSPECTION, FRAMES_PER_METRICS } from "../flock/cadence.ts";
import { Recovery } from "../flock/recovery.ts";
import type { RoomParts } from "./assemble.ts";

const MAX_HAPPENINGS = 32;

interface Needs
  extends Pick<
    RoomParts,
    "connections" | "stream" | "simulation" | "seats" | "journal" | "log" | "engines" | "now"
  > {
  /** Meanwhile the live flock stands still and is not streamed. */
  isReplaying(): boolean;
}

/** Runs the engine for one frame at a time, and passes what it reports on to the room. */
export class FlockDriver {
  /** Milliseconds that the room has waited for its engine, which on a shared worker includes the queue. */
  busyMs = 0;
  ownThread = false;
  /** Absent before the first frame, and after a failure. */
  private engine?: Engine<"flock">;
  private effort = 0;
  private readonly recovery = new Recovery();
  /** What the flock would go on from if its engine failed now. */
  private checkpoint?: Uint8Array;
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
    const { connections, simulation, isReplaying, now } = this.room;
    if (connections.all.size === 0 || isReplaying()) return;
    if (!this.engine) {
      // A host who starts another scene need not wait.
      if (!simulation.restarting && this.recovery.isWaiting(now())) return;
      simulation.resume(this.checkpoint);
    }
    const order = this.nextOrder();
    try {
      await this.fly(order, stateSent);
    } catch (error) {
      if (!(error instanceof EngineFailure)) throw error;
      if (order.halt) simulation.halt();
      await this.dropEngine(error);
    }
  }

  /** Stores where the birds are, and lets the engine go. */
  async close(): Promise<void> {
    try {
      if (this.engine && this.updatesUnsaved > 0 && !this.room.simulation.restarting) {
        this.room.journal.putCheckpoint(await this.takeCheckpoint());
      }
    } finally {
      await this.engine?.close();
    }
  }

  private async fly(order: Order, stateSent: Promise<void>): Promise<void> {
    const { stream, isReplaying } = this.room;
    const restarts = restartsStream(order);
    if (restarts) {
      await this.chooseEngine(order);
      stream.restart();
      order.keyframe = true;
    }
    for (const feature of this.features) feature.beforeRun?.(order);
    const report = await this.run(order);
    // Stored at once, and only if no restart has overtaken it while the engine worked.
    if (report.checkpoint && !this.room.simulation.restarting) {
      this.room.journal.putCheckpoint(report.checkpoint);
      this.updatesUnsaved = 0;
    }
    if (report.frame || this.updatesUnsaved > 0) this.updatesUnsaved++;
    if (restarts) await stateSent;
    if (!isReplaying()) stream.sendFrame(report.frame, report.keyframe, report.rolls);
    if (report.metrics) Object.assign(report.metrics, ...this.features.map((each) => each.extraMetrics?.()));
    this.announce(report);
    for (const feature of this.features) feature.afterRun?.(report, order);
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

  /** Moves the flock to a thread that suits it, carrying it over by checkpoint. */
  private async chooseEngine(order: Order): Promise<void> {
    const { simulation, engines } = this.room;
    const { scenario } = simulation;
    const ownThread = this.recovery.isolated || needsOwnThread(scenario);
    const effort = effortOf(scenario);
    const staysPut = ownThread ? this.ownThread : !this.ownThread && effort === this.effort;
    if (this.engine && staysPut) return;
    if (!order.start) {
      order.commands = simulation.standingCommands;
      order.start = { scenario, checkpoint: await this.takeCheckpoint() };
    }
    await this.engine?.close();
    this.engine = engines.open("flock", { effort, ownThread });
    this.ownThread = ownThread;
    this.effort = effort;
  }

  private async run(order: Order): Promise<Report> {
    if (order.start) this.checkpoint = order.start.checkpoint;
    const start = order.start && this.checked(order.start);
    const began = performance.now();
    const report = await (this.engine as Engine<"flock">).run({ ...order, start });
    this.busyMs += performance.now() - began;
    this.checkpoint = report.checkpoint ?? this.checkpoint;
    this.recovery.succeeded();
    return report;
  }

  /** Checked here, so that no worker has to load the schemas. */
  private checked({ scenario, checkpoint }: Start): Start<SavedSimulation> {
    try {
      return { scenario, checkpoint: checkpoint && checkedCheckpoint(checkpoint) };
    } catch (error) {
      this.warnOfFreshStart((error as Error).message);
      return { scenario };
    }
  }

  private warnOfFreshStart(checkpointError: string): void {
    this.room.log.warn({ checkpointError }, "the flock starts afresh");
  }

  /** Seats, votes and obstacles live in the room, so only the birds go back. */
  private async dropEngine(failure: EngineFailure): Promise<void> {
    const { recovery, engine } = this;
    const { connections, log, now } = this.room;
    this.engine = undefined;
    recovery.failed(failure.fault, now());
    if (recovery.startsAfresh) this.checkpoint = undefined;
    log.error({ err: failure.cause, fault: failure.fault }, "the flock's engine failed");
    if (recovery.isWaiting(now())) {
      const advice = "The server will try again. If that does not help, choose another scene.";
      connections.warnHosts(new Refusal("server-error", `The flock keeps failing. ${advice}`));
    }
    await engine?.close();
  }

  private async takeCheckpoint(): Promise<Uint8Array> {
    const idle = { commands: [], steps: 0, frame: false, keyframe: false, metrics: false, inspect: [] };
    return (await this.run({ ...idle, checkpoint: true })).checkpoint as Uint8Array;
  }

  private announce({ tick, metrics, followers, happenings, inspections, checkpointError }: Report): void {
    const { stream, seats } = this.room;
    if (checkpointError) this.warnOfFreshStart(checkpointError);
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
