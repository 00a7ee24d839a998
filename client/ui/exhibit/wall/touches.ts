import { signal } from "@preact/signals";
import type { Point } from "../../../../shared/protocol/avatar-motion.ts";
import type { WallTouch } from "../../../../shared/protocol/client-messages.ts";
import { MAX_TOUCHES } from "../../../../shared/protocol/exhibit.ts";
import { Throttle } from "../../../view/input/throttle.ts";

const REPEAT_MS = 200;
/** A finger hunts when it comes down this soon after a tap, within this share of the screen of it. */
const DOUBLE_TAP = { ms: 450, reach: 0.08 };
/** A 3D picture stays fit for steering this long after the last touch, so that it does not bob with each. */
const LINGER_MS = 10_000;

/** Its place is in pixels, since the world may move under a finger that holds still. */
interface Finger extends WallTouch {
  since: number;
}

/** Turns every finger on the wall into an avatar: a leader, or a predator after a double tap. */
export class Touches {
  readonly lately = signal(false);
  private readonly fingers = new Map<number, Finger>();
  private readonly throttle = new Throttle();
  private taps: Finger[] = [];
  private lingering?: ReturnType<typeof setTimeout>;

  /** Returns the function that stops listening. */
  listen(
    screen: HTMLElement,
    toWorld: (pixel: Point) => Point,
    send: (hands: WallTouch[]) => void,
  ): () => void {
    const listening = new AbortController();
    const report = (): void =>
      this.throttle.run(() => {
        send([...this.fingers.values()].map(({ id, role, x, y }) => ({ id, role, ...toWorld({ x, y }) })));
        this.linger();
      });
    const on = (
      name: `pointer${"down" | "move" | "up" | "cancel"}`,
      handle: (event: PointerEvent) => boolean,
    ) => screen.addEventListener(name, (event) => handle(event) && report(), { signal: listening.signal });
    on("pointerdown", (event) => this.press(event, screen));
    on("pointermove", ({ pointerId, clientX: x, clientY: y }) => {
      const finger = this.fingers.get(pointerId);
      return Boolean(finger && Object.assign(finger, { x, y }));
    });
    on("pointerup", (event) => this.lift(event));
    // A cancelled touch is no tap, so it cannot begin a double one.
    on("pointercancel", ({ pointerId }) => this.fingers.delete(pointerId));
    const timer = setInterval(() => this.fingers.size > 0 && report(), REPEAT_MS);
    return () => {
      listening.abort();
      clearInterval(timer);
      this.throttle.cancel();
      this.fingers.clear();
    };
  }

  private press(event: PointerEvent, screen: HTMLElement): boolean {
    const { pointerId: id, clientX: x, clientY: y, timeStamp } = event;
    if (
      this.fingers.size >= MAX_TOUCHES ||
      !(event.target instanceof Element) ||
      event.target.closest("button")
    )
      return false;
    const reach = DOUBLE_TAP.reach * Math.min(screen.clientWidth, screen.clientHeight);
    const again = this.taps.some(
      (tap) => timeStamp - tap.since < DOUBLE_TAP.ms && Math.hypot(tap.x - x, tap.y - y) < reach,
    );
    this.fingers.set(id, { id, x, y, role: again ? "predator" : "leader", since: timeStamp });
    if (event.isTrusted) screen.setPointerCapture(id);
    return true;
  }

  private lift({ pointerId, timeStamp }: PointerEvent): boolean {
    const finger = this.fingers.get(pointerId);
    if (finger && timeStamp - finger.since < DOUBLE_TAP.ms)
      this.taps = [...this.taps, { ...finger, since: timeStamp }].slice(-MAX_TOUCHES);
    return this.fingers.delete(pointerId);
  }

  private linger(): void {
    this.lately.value = true;
    clearTimeout(this.lingering);
    this.lingering = setTimeout(() => {
      this.lately.value = false;
    }, LINGER_MS);
  }
}
