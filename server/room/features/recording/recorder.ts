import { type Order, type Report, restartsStream } from "../../../sim/engine/engine.ts";
import type { RoomContext } from "../../core/context.ts";
import { FRAMES_PER_CHECKPOINT } from "../../flock/cadence.ts";
import { outline } from "../../flock/simulation-control.ts";
import type { LiveScene } from "../../scene/live-scene.ts";
import type { Feature } from "../feature.ts";
import { RecordedState } from "./recorded-state.ts";
import { packSegment, type Segment } from "./segment.ts";

export interface RecorderNeeds extends Pick<RoomContext, "journal" | "capacity"> {
  scene: LiveScene;
}

/** Keeps the frames that the room streams. Paused time takes no room in it. */
export class Recorder implements Feature {
  /** Where the next frame goes. */
  position: number;
  private readonly room: RecorderNeeds;
  private readonly wanted: () => boolean;
  private open?: { segment: Segment; recorded: RecordedState };
  /** The scenario of the segment that the order now with the engine begins. */
  private beginning?: Segment["scenario"];

  constructor(room: RecorderNeeds, position: number, wanted: () => boolean) {
    this.room = room;
    this.wanted = wanted;
    this.position = position;
  }

  get running(): boolean {
    return this.wanted() && !this.room.capacity.storageTrouble;
  }

  beforeRun(order: Order): void {
    const full = !this.open || this.open.segment.frames.length >= FRAMES_PER_CHECKPOINT;
    if (!order.frame || !(full || restartsStream(order))) return;
    this.flush();
    if (!this.running) return;
    this.beginning = outline(this.room.scene.current.scenario);
    order.checkpoint = order.keyframe = order.metrics = true;
  }

  afterRun({ frame, keyframe, rolls, checkpoint, metrics }: Report): void {
    if (!frame) return;
    const scenario = this.beginning;
    this.beginning = undefined;
    if (scenario && checkpoint) {
      const segment = { start: this.position, scenario, checkpoint, changes: [], frames: [], rolls: [] };
      this.open = { segment, recorded: new RecordedState() };
    }
    if (!this.open) return;
    const { segment, recorded } = this.open;
    const change = recorded.changeTo(segment.frames.length, this.room.scene.current, metrics);
    if (change) segment.changes.push(change);
    segment.frames.push((scenario && keyframe ? keyframe : frame).bytes);
    if (rolls) segment.rolls.push(rolls);
    this.position++;
  }

  /** Stores the segment so far. The next frame begins a new one. */
  flush(): void {
    if (this.open) this.room.journal.addSegment(packSegment(this.open.segment));
    this.open = undefined;
  }
}
