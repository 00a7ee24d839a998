import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import {
  type Engine,
  LocalEngine,
  type Order,
  type Report,
  restartsStream,
} from "../../sim/engine/engine.ts";
import { ThreadEngine } from "../../sim/engine/thread-engine.ts";
import type { RoomParts } from "../core/context.ts";
import type { Feature } from "../features/feature.ts";
import { keepsUp, keyframeWanted, restartStream, sendFrame } from "../stream/frames.ts";

export const FRAMES_PER_METRICS = 7;
const FRAMES_PER_INSPECTION = 3;
/** Half of the ten seconds that a crash may cost the flock. */
export const FRAMES_PER_CHECKPOINT = 5 * FRAMES_PER_SECOND;
const MAX_INSPECTED = 64;
const MAX_HAPPENINGS = 32;

/** From about here a frame's work takes several milliseconds, which other rooms would feel. */
const THREAD_BIRDS = 5000;

/** Runs the engine for one frame at a time, and passes what it reports on to the room. */
export class FlockDriver {
  /** Milliseconds that the engine has worked. */
  busyMs = 0;
  private engine: Engine = new LocalEngine();
  private readonly room: RoomParts;
  private readonly features: Feature[];
  private beats = 0;
  /** Since the first change that no stored checkpoint has. */
  private beatsUnsaved = 0;

  constructor(room: RoomParts, features: Feature[]) {
    this.room = room;
    this.features = features;
  }

  /** `stateSent` resolves once clients have the state that this frame belongs to. */
  async beat(stateSent: Promise<void>): Promise<void> {
    const { audience } = this.room;
    if (audience.members.size === 0 || this.stageIsHeld()) return;
    const order = this.nextOrder();
    const restarts = restartsStream(order);
    if (restarts) {
      await this.chooseEngine(order);
      restartStream(audience);
      order.keyframe = true;
    }
    for (const feature of this.features) feature.ordering?.(order);
    const report = await this.engine.run(order);
    this.busyMs += report.busyMs;
    // Stored at once, and only if no restart has overtaken it while the engine worked.
    if (report.checkpoint && !this.room.flight.restarting) {
      this.room.journal.putCheckpoint(report.checkpoint);
      this.beatsUnsaved = 0;
    }
    if (report.frame || this.beatsUnsaved > 0) this.beatsUnsaved++;
    if (restarts) await stateSent;
    if (!this.stageIsHeld()) sendFrame(audience, report.frame, report.keyframe);
    this.announce(report);
    for (const feature of this.features) feature.reported?.(report, order);
  }

  /** Stores where the birds are, and lets the engine go. */
  async close(): Promise<void> {
    try {
      if (this.beatsUnsaved > 0 && !this.room.flight.restarting) {
        this.room.journal.putCheckpoint(await this.takeCheckpoint());
      }
    } finally {
      await this.engine.close();
    }
  }

  private stageIsHeld(): boolean {
    return this.features.some((feature) => feature.holdsStage?.());
  }

  private nextOrder(): Order {
    const { flight, audience } = this.room;
    const beat = this.beats++;
    const inspected = beat % FRAMES_PER_INSPECTION === 0 ? [...audience.members] : [];
    return {
      ...flight.takeWork(),
      keyframe: keyframeWanted(audience),
      metrics: beat % FRAMES_PER_METRICS === 0,
      checkpoint: this.beatsUnsaved >= FRAMES_PER_CHECKPOINT,
      inspect: [...new Set(inspected.flatMap((member) => member.inspecting ?? []))].slice(0, MAX_INSPECTED),
    };
  }

  /** Moves the flock to or from a thread of its own, carrying it over by checkpoint. */
  private async chooseEngine(order: Order): Promise<void> {
    const { stage, scenario } = this.room.flight;
    // An open world is planned by an optimiser, whose single step is long however few the birds.
    const heavy = stage.birds >= THREAD_BIRDS || stage.edges === "open";
    if (heavy === this.engine instanceof ThreadEngine) return;
    if (!order.start) {
      order.commands = this.room.flight.standingCommands;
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
    const { audience, seats, services, code } = this.room;
    if (checkpointError) services.log.warn({ room: code, checkpointError }, "the flock starts afresh");
    if (metrics) audience.broadcast("metrics", { tick, metrics }, keepsUp);
    if (followers) for (const seat of seats.all) seats.shown(seat).followers = followers.get(seat.slot) ?? 0;
    for (const inspection of inspections) {
      audience.broadcast(
        "inspection",
        inspection,
        (member) => member.inspecting === inspection.bird && keepsUp(member),
      );
    }
    for (const { kind, slot } of happenings) {
      const seat = seats.inSlot(slot);
      if (kind === "catch" && seat) seats.update(seat, { score: seat.score + 1 });
    }
    if (happenings.length > 0) audience.broadcast("happenings", happenings.slice(0, MAX_HAPPENINGS), keepsUp);
  }
}
