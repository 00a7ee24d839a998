import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import { apart } from "./geometry.ts";

/** In pixels. */
const TAP_SLOP = 10;

export interface GestureListener {
  press(at: Point): void;
  drag(at: Point, by: Point): void;
  release(at: Point, tapped: boolean): void;
  /** The press is over without a release, as when a second finger turns it into a pinch. */
  abandon(): void;
  pinch?(centre: Point, by: Point, factor: number): void;
}

/** Turns pointers into one press or one pinch at a time. */
export class Gestures {
  private readonly pointers = new Map<number, Point>();
  private press?: { start: Point; strayed: boolean };
  private readonly listener: GestureListener;
  private readonly slop: number;

  /** A pointer that strays no further than `slop` has tapped. */
  constructor(listener: GestureListener, slop = TAP_SLOP) {
    this.listener = listener;
    this.slop = slop;
  }

  down(id: number, at: Point): void {
    this.pointers.set(id, at);
    if (this.pointers.size === 1) {
      this.press = { start: at, strayed: false };
      this.listener.press(at);
    } else if (this.press) {
      this.press = undefined;
      this.listener.abandon();
    }
  }

  move(id: number, at: Point): void {
    const before = this.pointers.get(id);
    if (!before) return;
    this.pointers.set(id, at);
    const by = { x: at.x - before.x, y: at.y - before.y };
    if (this.press) {
      this.press.strayed ||= apart(at, this.press.start) > this.slop;
      if (this.press.strayed) this.listener.drag(at, by);
    } else if (this.pointers.size === 2) {
      const [other] = [...this.pointers.values()].filter((pointer) => pointer !== at);
      this.listener.pinch?.(
        { x: (at.x + other.x) / 2, y: (at.y + other.y) / 2 },
        { x: by.x / 2, y: by.y / 2 },
        Math.max(apart(at, other), this.slop) / Math.max(apart(before, other), this.slop),
      );
    }
  }

  up(id: number): void {
    const at = this.pointers.get(id);
    if (!at) return;
    this.pointers.delete(id);
    const { press } = this;
    this.press = undefined;
    if (press) this.listener.release(at, !press.strayed);
  }

  /** The system took the pointer away, as for a swipe from the edge or a resting palm. */
  lose(id: number): void {
    if (!this.pointers.delete(id) || !this.press) return;
    this.press = undefined;
    this.listener.abandon();
  }

  /** Forgets every pointer, so that lifting them does nothing. */
  cancel(): void {
    this.pointers.clear();
    this.press = undefined;
    this.listener.abandon();
  }
}
