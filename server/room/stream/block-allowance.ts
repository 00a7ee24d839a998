import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import type { Burst } from "./link-monitor.ts";

/** These hold the default preset, so most rooms are whole from the first frame. */
const FIRST_BLOCKS = 2;
/** Frames may take this share of the link. More birds need a keyframe, which may hold it up for this long. */
const LINK_SHARE = 0.6;
const KEYFRAME_SECONDS = 0.5;
const PROBE_SECONDS = 0.3;
/** A small burst can pass for faster than it was, so the next is at most this many times as large. */
const BURST_GROWTH = 4;
const LARGEST_PROBE = 256 * 1024;
/** Fewer new birds than this are not worth a keyframe. */
const LEAST_GROWTH = 1.25;
const UPDATES_BETWEEN_PROBES = 3 * FRAMES_PER_SECOND;
const UPDATES_BETWEEN_CUTS = 2;

/** Entry k is the size of a frame that is cut to k blocks. */
export interface FrameSizes {
  keyframe: number[];
  delta: number[];
}

export const sizeWith = (ends: number[], blocks = Infinity): number =>
  ends[Math.min(blocks, ends.length - 1)] ?? 0;

/** How many blocks of birds a link can carry smoothly. It starts with few, and grows as bursts prove the link. */
export class BlockAllowance {
  blocks = FIRST_BLOCKS;
  /** The link has been found too slow for all the birds that are wanted. */
  limited = false;
  private judged?: Burst;
  private updatesToProbe = 0;
  private updatesToCut = 0;

  /** For each update in which the client is behind. Fewer blocks need no keyframe. */
  cut(streamed: number): void {
    if (this.updatesToCut-- > 0) return;
    this.updatesToCut = UPDATES_BETWEEN_CUTS;
    this.updatesToProbe = UPDATES_BETWEEN_PROBES;
    this.blocks = Math.max(Math.min(streamed, this.blocks) >> 1, 1);
    this.limited = true;
  }

  /**
   * For each update in which the client keeps up and no burst is on its way. Either grows, or gives the size
   * of a burst of padding that would show whether it can, or does neither.
   */
  review(wanted: number, burst: Burst, sizes: FrameSizes): "grown" | { probe: number } | undefined {
    const isNew = burst !== this.judged;
    this.judged = burst;
    this.updatesToCut = 0;
    if (this.blocks >= wanted) {
      this.limited = false;
      return undefined;
    }
    const { bytes, bytesPerSecond } = burst;
    const probe = Math.ceil(Math.min(PROBE_SECONDS * bytesPerSecond, BURST_GROWTH * bytes, LARGEST_PROBE));
    if (this.updatesToProbe-- > 0) return undefined;
    if (!isNew) return { probe };

    const fits = (blocks: number): boolean =>
      sizeWith(sizes.keyframe, blocks) <= Math.min(KEYFRAME_SECONDS * bytesPerSecond, BURST_GROWTH * bytes) &&
      sizeWith(sizes.delta, blocks) * FRAMES_PER_SECOND <= LINK_SHARE * bytesPerSecond;
    let most = this.blocks;
    while (most < wanted && fits(most + 1)) most++;
    if (most >= Math.min(LEAST_GROWTH * this.blocks, wanted)) {
      this.blocks = most;
      return "grown";
    }
    if (probe >= 2 * bytes) return { probe };
    this.limited = true;
    this.updatesToProbe = UPDATES_BETWEEN_PROBES;
    return undefined;
  }
}
