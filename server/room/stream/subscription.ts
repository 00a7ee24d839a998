import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import { BlockAllowance, type FrameSizes, sizeWith } from "./block-allowance.ts";
import { type Peer, packet } from "./connections.ts";
import { LinkMonitor } from "./link-monitor.ts";

/** In updates: a client this far behind loses birds if it is adaptive, and otherwise skips frames. */
const CUT_LAG = 5;
const SKIP_LAG = 8;
/** An adaptive client skips frames only if losing birds has not helped. */
const ADAPTIVE_SKIP_LAG = 13;
/** On a link that is too slow for the stream, deltas may queue for this long behind a keyframe. */
const SLOW_LINK_SECONDS = 0.4;
const LEAST_LAG = 2;
/** A stream that takes more of a link than this would never catch up after a keyframe. */
const FITTING_SHARE = 0.85;
/** The socket's own queue is a second bound, for large frames. */
const QUEUED_BYTES = 64 * 1024;
/** A link counts as poor until this many updates after its last trouble. */
const POOR_UPDATES = 5 * FRAMES_PER_SECOND;

/** The packet of a frame, cut to this many blocks. */
export type Packets = (blocks: number) => Uint8Array;

/** What there is to send in one update. */
interface Offer {
  sizes: FrameSizes;
  frame?: Packets;
  keyframe?: Packets;
  rolls?: Packets;
}

/** One client's stream: which frames it gets, and how much of each, going by what it has really received. */
export class Subscription {
  inspecting?: number;
  readonly wantsRolls: boolean;
  private readonly peer: Peer;
  private readonly link: LinkMonitor;
  private readonly allowance?: BlockAllowance;
  /** The most blocks that the client asks for; all when absent. */
  private asked?: number;
  private needsKeyframe = true;
  /** It gets no frames until its link is empty. */
  private skipping = false;
  /** How many updates of lag the latest burst accounts for. */
  private excused = 0;
  private poorFor = 0;

  constructor(peer: Peer, adaptive: boolean, wantsRolls: boolean) {
    this.wantsRolls = wantsRolls;
    this.peer = peer;
    this.link = new LinkMonitor(peer);
    this.allowance = adaptive ? new BlockAllowance() : undefined;
  }

  get keepsUp(): boolean {
    return !this.skipping && this.peer.backlog < Infinity;
  }

  get wantsKeyframe(): boolean {
    return this.needsKeyframe && this.keepsUp;
  }

  get isPoor(): boolean {
    return this.poorFor > 0;
  }

  ask(blocks?: number): void {
    this.asked = blocks;
    this.restart();
  }

  restart(): void {
    this.needsKeyframe = true;
  }

  /** Once per update, even without a frame. */
  update({ sizes, frame, keyframe, rolls }: Offer): void {
    const { link } = this;
    link.update();
    this.poorFor = this.skipping || this.allowance?.limited ? POOR_UPDATES : Math.max(this.poorFor - 1, 0);
    if (!link.burstInFlight && link.lag <= LEAST_LAG) this.excused = 0;
    if (this.skipping) this.resumeIfDrained();
    else if (this.keepsUp && this.isTooFarBehind(sizes)) this.skip();
    if (!this.keepsUp) return;

    if (link.lag > CUT_LAG + this.excused) this.allowance?.cut(this.blocksOf(sizes));
    const blocks = this.blocksOf(sizes);
    if (rolls && blocks > 0 && (this.needsKeyframe ? keyframe : frame)) this.peer.send(rolls(blocks));
    if (this.needsKeyframe) {
      if (!keyframe) return;
      this.needsKeyframe = false;
      this.sendBurst(keyframe(blocks), sizes);
      return;
    }
    if (frame) {
      this.peer.send(frame(blocks));
      link.sentFrame();
    }
    this.tryForMoreBirds(sizes);
  }

  private wantedOf({ keyframe }: FrameSizes): number {
    return Math.min(this.asked ?? Infinity, keyframe.length - 1);
  }

  private blocksOf(sizes: FrameSizes): number {
    return Math.min(this.wantedOf(sizes), this.allowance?.blocks ?? Infinity);
  }

  private fitsLink(sizes: FrameSizes): boolean {
    const needed = sizeWith(sizes.delta, this.blocksOf(sizes)) * FRAMES_PER_SECOND;
    return needed <= FITTING_SHARE * (this.link.burst?.bytesPerSecond ?? Infinity);
  }

  private isTooFarBehind(sizes: FrameSizes): boolean {
    const { link, excused, allowance } = this;
    if (!link.burstInFlight && excused === 0 && this.peer.backlog > QUEUED_BYTES) return true;
    if (allowance) return link.lag > ADAPTIVE_SKIP_LAG + excused;
    if (!link.burst || this.fitsLink(sizes)) return link.lag > SKIP_LAG + excused;
    const frames =
      (SLOW_LINK_SECONDS * link.burst.bytesPerSecond) / sizeWith(sizes.delta, this.blocksOf(sizes));
    return link.lag > Math.max(frames, LEAST_LAG);
  }

  private skip(): void {
    this.skipping = this.needsKeyframe = true;
    this.link.askForReceipt();
  }

  private resumeIfDrained(): void {
    if (!this.link.drained) return;
    this.skipping = false;
    this.link.forgetRoundTrip();
  }

  /** A keyframe costs about twenty deltas. Skipping the deltas that queue behind it would only call for another. */
  private sendBurst(bytes: Uint8Array, sizes: FrameSizes): void {
    const { burst } = this.link;
    const seconds = burst && this.fitsLink(sizes) ? bytes.length / burst.bytesPerSecond : 0;
    this.excused = Math.ceil(seconds * FRAMES_PER_SECOND);
    this.link.sendBurst(bytes);
  }

  private tryForMoreBirds(sizes: FrameSizes): void {
    const { link, allowance } = this;
    if (!allowance || !link.burst || link.burstInFlight || link.lag > LEAST_LAG) return;
    const outcome = allowance.review(this.wantedOf(sizes), link.burst, sizes);
    if (outcome === "grown") this.restart();
    else if (outcome) this.sendBurst(packet("padding", new Uint8Array(outcome.probe)), sizes);
  }
}
