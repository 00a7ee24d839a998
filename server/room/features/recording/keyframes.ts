import { type EncodedFrame, readEncodedFrame } from "../../../../shared/codec/blocks.ts";
import { headingOf } from "../../../../shared/codec/heading.ts";
import { type Engine, EngineFailure, type EngineHost, OWN_THREAD_BIRDS } from "../../../sim/engine/hosts.ts";
import type { Segment } from "./segment.ts";

interface Decoder {
  engine: Engine<"replay">;
  ownThread: boolean;
  segment?: Segment;
}

/** Keyframes for the middle of a segment. Making one means decoding up to it, so a worker does that. */
export class Keyframes {
  private readonly engines: EngineHost;
  private decoder?: Decoder;
  private latest?: { segment: Segment; index: number; keyframe: EncodedFrame };
  /** Decoding has killed a thread, so it never shares one again. */
  private isolated = false;

  constructor(engines: EngineHost) {
    this.engines = engines;
  }

  /** Gives only what is at hand: a segment's first frame, or the keyframe that was made last. */
  at(segment: Segment, index: number): EncodedFrame | undefined {
    if (index === 0) return readEncodedFrame(segment.frames[0]);
    const { latest } = this;
    return latest?.segment === segment && latest.index === index ? latest.keyframe : undefined;
  }

  /** One call at a time. It makes nothing if `release` is called meanwhile. */
  async make(segment: Segment, index: number, retries = 2): Promise<void> {
    if (this.at(segment, index)) return;
    const decoder = this.decoderFor(segment);
    const frames = decoder.segment === segment ? undefined : segment.frames;
    decoder.segment = segment;
    try {
      this.latest = { segment, index, keyframe: await decoder.engine.run({ frames, index }) };
    } catch (error) {
      if (this.decoder !== decoder) return;
      void this.release();
      if (!(error instanceof EngineFailure) || error.fault === "threw" || retries === 0) throw error;
      this.isolated ||= error.fault === "killed-thread";
      await this.make(segment, index, retries - 1);
    }
  }

  async release(): Promise<void> {
    const { decoder } = this;
    this.decoder = this.latest = undefined;
    await decoder?.engine.close();
  }

  private decoderFor({ frames }: Segment): Decoder {
    const birds = headingOf(frames[0]).flockSize;
    const ownThread = this.isolated || birds >= OWN_THREAD_BIRDS;
    if (this.decoder?.ownThread === ownThread) return this.decoder;
    void this.release();
    this.decoder = { engine: this.engines.open("replay", { effort: birds, ownThread }), ownThread };
    return this.decoder;
  }
}
