import { BLOCK_SIZE } from "../../shared/codec/frame.ts";

const WINDOW_MS = 4000;
/** Slower than the 30 frames a second to which saving the battery holds a good device. */
const SLOW_FRAME_MS = 45;
const FAST_FRAME_MS = 20;
const ALL_BIRDS = 2 ** 30;
const FEWEST_BIRDS = BLOCK_SIZE * 4;
const CANVAS_BIRDS = BLOCK_SIZE * 2;
/** Finer pixels than these cost more than they show. */
const DENSEST = 3;
const MOST_PIXELS = 3840 * 2160;

interface Level {
  birds: number;
  decoration: boolean;
  density: number;
}

/** Gives up birds, then decoration, then sharpness while frames stay slow, and wins them back when they are fast. */
export class Quality {
  private level: Level;
  /** The better levels, the nearest last. */
  private readonly givenUp: Level[] = [];
  private asked?: number;
  private frames: number[] = [];
  private measured = 0;
  private slowWindows = 0;
  private fastWindows = 0;
  /** The fast windows that earn a step up. It doubles with each, so that the picture does not seesaw. */
  private patience = 8;
  private readonly wantFewerBirds: (birds: number) => void;

  constructor(webgl: boolean, wantFewerBirds: (birds: number) => void) {
    this.level = { birds: webgl ? ALL_BIRDS : CANVAS_BIRDS, decoration: webgl, density: DENSEST };
    this.wantFewerBirds = wantFewerBirds;
  }

  /** Whether to draw trails and shadows. */
  get decoration(): boolean {
    return this.level.decoration;
  }

  pixelRatio(deviceRatio: number, width: number, height: number): number {
    return Math.min(deviceRatio, this.level.density, Math.sqrt(MOST_PIXELS / (width * height)));
  }

  record(frameMs: number, birds: number): void {
    this.frames.push(frameMs);
    this.measured += frameMs;
    if (this.measured >= WINDOW_MS) this.judge(birds);
    if (this.asked === undefined ? birds > this.level.birds : this.asked !== this.level.birds) {
      this.asked = this.level.birds;
      this.wantFewerBirds(this.asked);
    }
  }

  private judge(birds: number): void {
    // The median and the second opinion both keep a passing stall from counting.
    const typical = this.frames.sort((a, b) => a - b)[this.frames.length >> 1];
    this.frames = [];
    this.measured = 0;
    this.slowWindows = typical > SLOW_FRAME_MS ? this.slowWindows + 1 : 0;
    this.fastWindows = typical < FAST_FRAME_MS ? this.fastWindows + 1 : 0;
    const lighter = this.slowWindows >= 2 ? lighten(this.level, birds) : undefined;
    if (lighter) {
      this.givenUp.push(this.level);
      this.level = lighter;
    } else if (this.fastWindows >= this.patience && this.givenUp.length > 0) {
      this.level = this.givenUp.pop() as Level;
      this.fastWindows = 0;
      this.patience *= 2;
    }
  }
}

function lighten(level: Level, birds: number): Level | undefined {
  const drawn = Math.min(birds, level.birds);
  if (drawn > FEWEST_BIRDS)
    return { ...level, birds: Math.max(Math.ceil(drawn / 2 / BLOCK_SIZE) * BLOCK_SIZE, FEWEST_BIRDS) };
  if (level.decoration) return { ...level, decoration: false };
  return level.density > 1 ? { ...level, density: level.density - 1 } : undefined;
}
