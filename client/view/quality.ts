import { BLOCK_SIZE } from "../../shared/codec/frame.ts";

const WINDOW_MS = 4000;
/** Slower than the 30 frames a second to which saving the battery holds a good device. */
const SLOW_FRAME_MS = 45;
const FEWEST_BIRDS = BLOCK_SIZE * 4;
const CANVAS_BIRDS = BLOCK_SIZE * 2;
/** Finer pixels than these cost more than they show. */
const DENSEST = 3;
const MOST_PIXELS = 3840 * 2160;

/** Gives up birds, then ornament, then sharpness, for as long as frames stay slow. */
export class Quality {
  /** Whether to draw trails and shadows. */
  ornament: boolean;
  private density = DENSEST;
  private mostBirds: number;
  private asked = Number.POSITIVE_INFINITY;
  private frames: number[] = [];
  private measured = 0;
  private wasSlow = false;
  private readonly wantFewerBirds: (birds: number) => void;

  constructor(webgl: boolean, wantFewerBirds: (birds: number) => void) {
    this.ornament = webgl;
    this.mostBirds = webgl ? Number.POSITIVE_INFINITY : CANVAS_BIRDS;
    this.wantFewerBirds = wantFewerBirds;
  }

  pixelRatio(deviceRatio: number, width: number, height: number): number {
    return Math.min(deviceRatio, this.density, Math.sqrt(MOST_PIXELS / (width * height)));
  }

  record(frameMs: number, birds: number): void {
    this.frames.push(frameMs);
    this.measured += frameMs;
    if (this.measured >= WINDOW_MS) {
      // The median and the second opinion both keep a passing stall from counting.
      const slow = this.frames.sort((a, b) => a - b)[this.frames.length >> 1] > SLOW_FRAME_MS;
      if (slow && this.wasSlow) this.lighten(birds);
      this.wasSlow = slow;
      this.frames = [];
      this.measured = 0;
    }
    if (birds > this.mostBirds && this.mostBirds < this.asked) {
      this.asked = this.mostBirds;
      this.wantFewerBirds(this.mostBirds);
    }
  }

  private lighten(birds: number): void {
    const drawn = Math.min(birds, this.mostBirds);
    if (drawn > FEWEST_BIRDS)
      this.mostBirds = Math.max(Math.ceil(drawn / 2 / BLOCK_SIZE) * BLOCK_SIZE, FEWEST_BIRDS);
    else if (this.ornament) this.ornament = false;
    else this.density = Math.max(this.density - 1, 1);
  }
}
