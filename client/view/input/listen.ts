import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { ViewState } from "../view-state.ts";
import { Gestures } from "./gestures.ts";
import { Keyboard } from "./keyboard.ts";
import { SEND_INTERVAL_MS } from "./throttle.ts";
import type { Tools } from "./tools.ts";

/** Feeds the page's events to the tools until `signal` aborts. Nothing here waits for a frame to be drawn. */
export function listen(
  parent: HTMLElement,
  canvas: HTMLCanvasElement,
  state: ViewState,
  tools: Tools,
  signal: AbortSignal,
): void {
  const gestures = new Gestures(tools);
  const keyboard = new Keyboard(state, tools);
  const on = <Name extends keyof HTMLElementEventMap>(
    element: HTMLElement,
    name: Name,
    handle: (event: HTMLElementEventMap[Name]) => void,
  ): void => element.addEventListener(name, handle, { signal, passive: false });
  const pixel = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  /** Where the mouse was, while its right or middle button pans the camera. */
  let panning: Point | undefined;

  on(canvas, "contextmenu", (event) => event.preventDefault());
  on(canvas, "pointerdown", (event) => {
    if (!state.model.tool) return;
    tools.cursorByKeys = false;
    if (event.button === 0) gestures.down(event.pointerId, pixel(event));
    else if (!tools.cameraLocked) panning = pixel(event);
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
  });
  on(canvas, "pointermove", (event) => {
    if (!state.model.tool) return;
    const at = pixel(event);
    if (panning) {
      state.camera.pan(at.x - panning.x, at.y - panning.y);
      panning = at;
    }
    if (event.pointerType === "mouse") [tools.cursor, tools.cursorByKeys] = [at, false];
    gestures.move(event.pointerId, at);
  });
  on(canvas, "pointerup", (event) => {
    panning = undefined;
    gestures.up(event.pointerId);
  });
  on(canvas, "pointercancel", (event) => {
    panning = undefined;
    gestures.lose(event.pointerId);
  });
  on(canvas, "pointerleave", () => {
    if (!tools.cursorByKeys) tools.cursor = undefined;
  });
  on(canvas, "wheel", (event) => {
    if (!state.model.tool) return;
    event.preventDefault();
    if (tools.cameraLocked) return;
    // A pinch on a trackpad comes as small wheel steps with the control key.
    const pixels =
      event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 32) * (event.ctrlKey ? 5 : 1);
    state.camera.zoomBy(Math.exp(-clamp(pixels, -200, 200) / 600), pixel(event));
  });

  on(parent, "keydown", (event) => {
    if (event.target !== parent || !state.model.tool || event.ctrlKey || event.metaKey || event.altKey)
      return;
    if (keyboard.down(event)) event.preventDefault();
  });
  on(parent, "keyup", (event) => keyboard.up(event.code));
  on(parent, "blur", () => {
    keyboard.releaseAll();
    if (!tools.cursorByKeys) return;
    tools.abandon();
    tools.cursor = undefined;
  });

  const timer = setInterval(() => {
    tools.hold();
    keyboard.hold();
  }, SEND_INTERVAL_MS);
  signal.addEventListener("abort", () => {
    clearInterval(timer);
    tools.stop();
  });
}
