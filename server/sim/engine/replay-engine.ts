import type { EncodedFrame } from "../../../shared/codec/blocks.ts";
import { FrameRelay } from "../../../shared/codec/relay.ts";

export interface ReplayOrder {
  /** Recorded frames, from a keyframe on. They are kept for the orders that follow. */
  frames?: Uint8Array[];
  index: number;
}

/** Decodes recorded frames, to give the keyframe that stands in for one of them. */
export class ReplayEngine {
  private readonly relay = new FrameRelay();
  private frames: Uint8Array[] = [];
  private decoded = 0;

  run({ frames, index }: ReplayOrder): EncodedFrame {
    if (frames || index + 1 < this.decoded) this.decoded = 0;
    this.frames = frames ?? this.frames;
    while (this.decoded <= index) this.relay.decode(this.frames[this.decoded++]);
    return this.relay.keyframe();
  }
}
