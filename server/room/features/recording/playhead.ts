import { type EncodedFrame, readEncodedFrame } from "../../../../shared/codec/blocks.ts";
import { FrameRelay } from "../../../../shared/codec/relay.ts";
import { stageOf } from "../../../sim/stage.ts";
import { RecordedState } from "./recorded-state.ts";
import type { Segment } from "./segment.ts";

/** A place within one segment, which moves only forwards. */
export class Playhead {
  readonly segment: Segment;
  readonly recorded: RecordedState;
  tick = 0;
  private readonly relay = new FrameRelay();
  private index = -1;

  /** Starts at a position, or at the nearest frame that the segment has. */
  constructor(segment: Segment, position: number) {
    this.segment = segment;
    const { leader, predator } = stageOf(segment.scenario).avatars;
    // A recording from before there was sharing has no sizes of its own.
    this.recorded = new RecordedState({
      leaderReach: leader.reach,
      predatorReach: predator.reach,
      obstacleScale: 1,
    });
    do this.advance();
    while (this.position < position && !this.atEnd);
  }

  get position(): number {
    return this.segment.start + this.index;
  }

  get atEnd(): boolean {
    return this.index === this.segment.frames.length - 1;
  }

  advance(): EncodedFrame {
    const bytes = this.segment.frames[++this.index];
    this.tick = this.relay.decode(bytes).tick;
    for (const change of this.segment.changes) if (change.at === this.index) this.recorded.apply(change);
    return readEncodedFrame(bytes);
  }

  keyframe(): EncodedFrame {
    return this.relay.keyframe();
  }
}
