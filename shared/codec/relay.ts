import { BitWriter } from "./bit-writer.ts";
import type { EncodedFrame } from "./blocks.ts";
import { FrameDecoder } from "./decoder.ts";
import { FrameError } from "./frame-error.ts";
import { writeKeyframe } from "./keyframe-writer.ts";

/** A decoder for whoever passes stored frames on, and so must make keyframes for late joiners. */
export class FrameRelay extends FrameDecoder {
  private readonly writer = new BitWriter();

  /** Stands in for the frame decoded last. */
  keyframe(): EncodedFrame {
    if (!this.state) throw new FrameError("There is no keyframe to give before one has been decoded.");
    return writeKeyframe(this.writer, this.state);
  }
}
