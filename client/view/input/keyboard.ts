import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { ViewState } from "../view-state.ts";
import { ARROWS, handleToolKey } from "./keys.ts";
import type { Tools } from "./tools.ts";

/** By position on the keyboard, so that WASD works in every layout. */
const DIRECTIONS: Record<string, Point | undefined> = {
  ...ARROWS,
  KeyA: ARROWS.ArrowLeft,
  KeyD: ARROWS.ArrowRight,
  KeyW: ARROWS.ArrowUp,
  KeyS: ARROWS.ArrowDown,
};

const ZOOM_STEP = 1.4;
const CURSOR_STEP = 20;
const CURSOR_MARGIN = 24;
/** Far enough ahead that the avatar does not brake, and near enough that it stops soon after the key. */
const LEAD_TICKS = 10;
/** A bird stops when the key does, so its target can be well outside the circle in which it turns. */
const BIRD_LEAD_TICKS = 60;

type Key = Pick<KeyboardEvent, "code" | "key" | "repeat" | "shiftKey">;

/** Does by keys all that a pointer does. */
export class Keyboard {
  private readonly held = new Map<string, Point>();
  private readonly state: ViewState;
  private readonly tools: Tools;

  constructor(state: ViewState, tools: Tools) {
    this.state = state;
    this.tools = tools;
  }

  /** False for a key that means nothing here. */
  down({ code, key, repeat, shiftKey }: Key): boolean {
    const { state, tools } = this;
    const direction = DIRECTIONS[code] ?? DIRECTIONS[key];
    if (direction && shiftKey) this.moveCamera(direction);
    else if (direction) {
      this.held.set(code, direction);
      if (state.model.tool === "steer") this.hold();
      else this.moveCursor();
    } else if (key === "+" || key === "=") this.zoom(ZOOM_STEP);
    else if (key === "-" || key === "_") this.zoom(1 / ZOOM_STEP);
    else if (key === "Escape") {
      tools.abandon();
      tools.stopInspecting();
    } else
      return handleToolKey(
        { key, repeat },
        () => this.act(),
        () => tools.remove(),
      );
    return true;
  }

  up(code: string): void {
    if (this.held.delete(code) && this.held.size === 0) this.tools.letGo();
  }

  releaseAll(): void {
    for (const code of this.held.keys()) this.up(code);
  }

  /** Keeps the avatar flying while a key is down. */
  hold(): void {
    const { state } = this;
    const { me, myAvatar, model } = state;
    const { x, y } = this.direction();
    if (model.tool !== "steer" || !myAvatar || !me || me.role === "observer" || (x === 0 && y === 0)) return;
    const traits = model.stage.avatars[me.role];
    if (!traits) return;
    const lead = (traits.speed * (me.role === "bird" ? BIRD_LEAD_TICKS : LEAD_TICKS)) / Math.hypot(x, y);
    const ahead = state.camera.projection.overGround(x * lead, y * lead);
    this.tools.steer({ x: myAvatar.x + ahead.x, y: myAvatar.y + ahead.y });
  }

  private direction(): Point {
    const held = [...this.held.values()];
    return {
      x: Math.sign(held.reduce((sum, { x }) => sum + x, 0)),
      y: Math.sign(held.reduce((sum, { y }) => sum + y, 0)),
    };
  }

  private cursor(): Point {
    const { width, height } = this.state.camera.projection;
    this.tools.cursorByKeys = true;
    this.tools.cursor ??= { x: width / 2, y: height / 2 };
    return this.tools.cursor;
  }

  private zoom(factor: number): void {
    if (!this.tools.cameraLocked) this.state.camera.zoomBy(factor);
  }

  private moveCamera({ x, y }: Point): void {
    if (this.tools.cameraLocked) return;
    const { camera, model } = this.state;
    if (model.stage.world.depth) camera.orbit(x * CURSOR_STEP, -y * CURSOR_STEP);
    else camera.pan(-x * CURSOR_STEP * 2, -y * CURSOR_STEP * 2);
  }

  private moveCursor(): void {
    const { camera } = this.state;
    const from = this.cursor();
    const { x, y } = this.direction();
    const wanted = { x: from.x + x * CURSOR_STEP, y: from.y + y * CURSOR_STEP };
    const to = {
      x: clamp(wanted.x, CURSOR_MARGIN, camera.projection.width - CURSOR_MARGIN),
      y: clamp(wanted.y, CURSOR_MARGIN, camera.projection.height - CURSOR_MARGIN),
    };
    if (camera.mode === "free") camera.pan(to.x - wanted.x, to.y - wanted.y);
    this.tools.cursor = to;
    if (this.tools.carrying) this.tools.drag(to, { x: 0, y: 0 });
  }

  /** A tap at the cursor, except that one's own obstacle is picked up until the next. */
  private act(): void {
    const { tools } = this;
    if (this.state.model.tool === "steer") return;
    const at = this.cursor();
    if (!tools.carrying) {
      tools.press(at);
      if (tools.carrying) return;
    }
    tools.release(at, true);
  }
}
