import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { BirdGrid, Box } from "./bird-grid.ts";

/** A name that could be shown. Its `x` and `y` are those of what it names, in pixels. */
export interface Label extends Point {
  slot: number;
  text: string;
  /** How far it keeps from that point. */
  clearance: number;
  hue: number;
  /** It stands on a plate of its colour, and is shown even where no place is free of birds. */
  bold: boolean;
  fontSize: number;
}

export interface PlacedLabel extends Label, Box {
  opacity: number;
  /** An index into `SPOTS`. */
  spot: number;
  /** How long it has been there, in ms. */
  age: number;
}

export type Measure = (label: Label) => Pick<Box, "width" | "height">;

type Sized = Label & ReturnType<Measure>;

const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [0.7, 0.7],
  [-0.7, -0.7],
  [0.7, -0.7],
  [-0.7, 0.7],
];
/** The places that a label tries, the best first. `away` is in its own heights. */
const SPOTS = [0, 1.5, 3.2, 5].flatMap((away) => SIDES.map(([right, down]) => ({ right, down, away })));
/** A label that is further away than this comes back when there is room. */
const FAR = 2;
const FADE_MS = 220;
/** A bold label waits this long before it makes way for birds, and so is easy to read. */
const STAY_MS = 1200;
/** Any other stays away this long once it has left or found no place, so that it does not flicker. */
const REST_MS = 700;
/** A label comes where no more birds than the first are on or near it, and leaves when more than the second are on it. */
const BIRDS = { coming: 1, leaving: 3 };
/** A label comes no nearer to another than the first, in pixels, and leaves within the second. */
const GAP = { coming: 16, leaving: 6 };

export function overlap(a: Box, b: Box, gap = 0): boolean {
  return (
    a.left < b.left + b.width + gap &&
    b.left < a.left + a.width + gap &&
    a.top < b.top + b.height + gap &&
    b.top < a.top + a.height + gap
  );
}

function widened({ left, top, width, height }: Box, by: number): Box {
  return { left: left - by, top: top - by, width: width + 2 * by, height: height + 2 * by };
}

function around({ x, y }: Point, by: number): Box {
  return widened({ left: x, top: y, width: 0, height: 0 }, by);
}

/** A phone has room for a few names, and a wall for a dozen. */
export function mostLabels({ width, height }: Pick<Box, "width" | "height">): number {
  return clamp(Math.round((width * height) / 150_000), 3, 12);
}

/** Gives labels places that are clear of birds and of each other, and keeps them there while it can. */
export class LabelLayout {
  placed: PlacedLabel[] = [];
  /** By slot, how much longer a label stays away. */
  private readonly resting = new Map<number, number>();
  private readonly birds: BirdGrid;
  private readonly screen: Pick<Box, "width" | "height">;

  constructor(birds: BirdGrid, screen: Pick<Box, "width" | "height">) {
    this.birds = birds;
    this.screen = screen;
  }

  /** Earlier labels win where they would overlap, or name the same slot. */
  arrange(labels: Label[], measure: Measure, elapsed: number): void {
    const before = new Map(this.placed.map((label) => [label.slot, label]));
    const most = mostLabels(this.screen);
    const wanted = labels.filter(({ slot }, i) => labels.findIndex((first) => first.slot === slot) === i);
    const turn = ({ bold, slot }: Label): number => (bold ? 0 : before.has(slot) ? 1 : 2);
    this.placed = [];
    for (const [slot, left] of this.resting) {
      if (left > elapsed) this.resting.set(slot, left - elapsed);
      else this.resting.delete(slot);
    }
    for (const label of wanted.sort((a, b) => turn(a) - turn(b))) {
      if (this.placed.length === most) break;
      if (!label.bold && this.resting.has(label.slot)) continue;
      const sized = { ...label, ...measure(label) };
      const old = before.get(label.slot);
      const kept = old && this.keep(sized, old, elapsed);
      const placed = kept ?? (old && !label.bold ? undefined : this.place(sized));
      if (placed) this.placed.push(placed);
      else this.resting.set(label.slot, REST_MS);
    }
  }

  private keep(label: Sized, old: PlacedLabel, elapsed: number): PlacedLabel | undefined {
    const box = this.boxAt(label, old.spot);
    if (this.meetsAnother(box, 0)) return undefined;
    const inTheWay = (!label.bold || old.age > STAY_MS) && this.birds.within(box) > BIRDS.leaving;
    if (label.bold)
      return inTheWay ? undefined : { ...old, ...label, ...box, opacity: 1, age: old.age + elapsed };
    const strayed = old.age > STAY_MS && SPOTS[old.spot].away > FAR && this.hasNearPlace(label);
    const leaving = inTheWay || strayed || this.meetsAnother(box, GAP.leaving);
    const opacity = Math.min(old.opacity + (leaving ? -elapsed : elapsed) / FADE_MS, 1);
    return opacity > 0 ? { ...old, ...label, ...box, opacity, age: old.age + elapsed } : undefined;
  }

  private place(label: Sized): PlacedLabel | undefined {
    let best: PlacedLabel | undefined;
    let fewest = label.bold ? Number.POSITIVE_INFINITY : BIRDS.coming + 1;
    for (let spot = 0; spot < SPOTS.length && !(best && fewest <= BIRDS.coming); spot++) {
      const box = this.boxAt(label, spot);
      const birds = this.birds.within(label.bold ? box : widened(box, label.height / 2));
      // The screen's edge may have pushed it back onto what it names.
      const hides = overlap(box, around(label, label.clearance / 2));
      if (birds >= fewest || hides || this.meetsAnother(box, GAP.coming)) continue;
      fewest = birds;
      best = { ...label, ...box, spot, opacity: label.bold ? 1 : 0, age: 0 };
    }
    return best;
  }

  private hasNearPlace(label: Sized): boolean {
    const placed = this.place(label);
    return placed !== undefined && SPOTS[placed.spot].away === 0;
  }

  /** What a bold label names is kept clear too. */
  private meetsAnother(box: Box, gap: number): boolean {
    return this.placed.some(
      (other) =>
        overlap(box, other, gap) || (other.bold && overlap(box, around(other, other.clearance * 0.7), gap)),
    );
  }

  private boxAt({ x, y, width, height, clearance }: Sized, spot: number): Box {
    const { right, down, away } = SPOTS[spot];
    const gap = clearance + away * height;
    return {
      left: clamp(x + right * gap + ((Math.sign(right) - 1) * width) / 2, 0, this.screen.width - width),
      top: clamp(y + down * gap + ((Math.sign(down) - 1) * height) / 2, 0, this.screen.height - height),
      width,
      height,
    };
  }
}
