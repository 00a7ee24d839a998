import { type EncodedFrame, readEncodedFrame } from "../../../../shared/codec/blocks.ts";
import { headingOf } from "../../../../shared/codec/heading.ts";
import { stageOf } from "../../../sim/stage.ts";
import { RecordedState } from "./recorded-state.ts";
import type { Segment } from "./segment.ts";

/** A place within one segment, which moves only forwards. It decodes no birds. */
export class Playhead {
  readonly segment: Segment;
  readonly recorded: RecordedState;
  /** Of the present frame, within the segment. */
  index = -1;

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

  get frame(): EncodedFrame {
    return readEncodedFrame(this.segment.frames[this.index]);
  }

  get tick(): number {
    return headingOf(this.segment.frames[this.index]).tick;
  }

  advance(): void {
    this.index++;
    for (const change of this.segment.changes) if (change.at === this.index) this.recorded.apply(change);
  }
}
