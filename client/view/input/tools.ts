import type { Disc, Point } from "../../../shared/protocol/avatar-motion.ts";
import type { ViewActions } from "../contract.ts";
import type { ViewState } from "../view-state.ts";
import { apart, towardsWithinWorld, withinWorld } from "./geometry.ts";
import type { GestureListener } from "./gestures.ts";
import { birdAt, pointAt, pointingLevel } from "./picking.ts";
import { ToolCore } from "./tool-core.ts";

/** How near a finger must come to a thing, in pixels. */
const REACH = 22;
const HANDLE_REACH = 16;
/** A dropped obstacle is drawn where it was left until the server has had time to agree. */
const ECHO_MS = 600;

/** What a press, a drag and a release do with each tool. Positions are in pixels. */
export class Tools implements GestureListener {
  /** Where the mouse or the keyboard points, or a finger while it is down. */
  cursor?: Point;
  cursorByKeys = false;
  private pressed = false;
  private steered = false;
  private grip?: { id: string; offset: Point };
  private moved?: { id: string; to: Point; until: number };
  private removing?: string;
  private readonly core: ToolCore;
  private readonly state: ViewState;
  private readonly actions: ViewActions;

  constructor(state: ViewState, actions: ViewActions) {
    this.state = state;
    this.actions = actions;
    this.core = new ToolCore(
      {
        obstacles: () => state.model.obstacles,
        owner: () => state.model.me,
        touches: (id, pixel) => this.touches(id, pixel),
      },
      actions,
    );
  }

  get carrying(): boolean {
    return this.grip !== undefined;
  }

  /** The host has limited the view to what this person's bird sees. */
  get cameraLocked(): boolean {
    return this.piloting && Boolean(this.state.model.birdView);
  }

  private get piloting(): boolean {
    return this.state.me?.role === "bird";
  }

  press(at: Point): void {
    this.cursor = at;
    this.pressed = true;
    const { tool, obstacles } = this.state.model;
    if (tool === "steer") this.steerAt(at);
    if (tool !== "obstacle") return;
    this.removing = this.core
      .mine()
      .find((id) => apart(at, this.removeHandle(this.shown(id))) < HANDLE_REACH);
    const id = this.removing ? undefined : this.core.mineAt(at);
    const point = pointAt(this.state, at);
    this.grip = id
      ? { id, offset: { x: obstacles[id].x - point.x, y: obstacles[id].y - point.y } }
      : undefined;
  }

  drag(at: Point, by: Point): void {
    this.cursor = at;
    const { model, camera } = this.state;
    if (model.tool === "steer") this.steerAt(at);
    else if (model.tool === "obstacle") this.carry(at);
    else if (this.cameraLocked) return;
    else if (model.stage.world.depth) camera.orbit(by.x, by.y);
    else camera.pan(by.x, by.y);
  }

  release(at: Point, tapped: boolean): void {
    const { tool } = this.state.model;
    if (this.pressed && tool === "look" && tapped) this.actions.inspect(birdAt(this.state, at, REACH * 2));
    if (this.pressed && tool === "obstacle" && !this.grip) {
      if (!this.removing) this.actions.placeObstacle(pointAt(this.state, at));
      else if (tapped) this.actions.removeObstacle(this.removing);
    }
    this.abandon();
  }

  abandon(): void {
    if (this.moved && this.grip) this.moved.until = this.state.now + ECHO_MS;
    this.pressed = false;
    this.grip = undefined;
    this.removing = undefined;
    this.letGo();
  }

  pinch(centre: Point, by: Point, factor: number): void {
    if (this.cameraLocked) return;
    const { camera } = this.state;
    camera.zoomBy(factor, centre);
    // Fingers never pinch without drifting, and that should not end a chase.
    if (camera.mode === "free" || Math.hypot(by.x, by.y) > 12) camera.pan(by.x, by.y);
  }

  /** Keeps the avatar flying at a finger that is held still while the camera moves. */
  hold(): void {
    if (this.pressed && this.cursor && this.state.model.tool === "steer") this.steerAt(this.cursor);
  }

  /** The point is in the world's units, but may lie outside it. */
  steer(point: Point): void {
    const { steering, camera, model, myAvatar } = this.state;
    const { world } = model.stage;
    const target =
      this.piloting && myAvatar ? towardsWithinWorld(myAvatar, point, world) : withinWorld(point, world);
    const unchanged = steering.target && apart(target, steering.target) * camera.projection.scale < 1;
    // A bird that hears nothing goes back to the rules.
    if (unchanged && !this.piloting) return;
    this.steered = true;
    steering.target = target;
    this.core.steer(target);
  }

  /** A leader or predator flies on to its target, but a bird is left to the rules. */
  letGo(): void {
    if (this.steered && this.piloting && !this.pressed) {
      this.state.steering.target = undefined;
      this.core.stopSteering();
    }
    this.steered &&= this.pressed;
  }

  remove(): void {
    if (this.core.remove(this.grip?.id, this.cursor)) this.abandon();
  }

  stopInspecting(): void {
    if (this.state.model.inspection) this.actions.inspect(undefined);
  }

  stop(): void {
    this.abandon();
    this.core.cancel();
  }

  /** An obstacle where it is drawn, which is ahead of the server while it is dragged. */
  shown(id: string): Disc {
    const obstacle = this.state.model.obstacles[id];
    const { moved } = this;
    return moved?.id === id && this.state.now < moved.until ? { ...obstacle, ...moved.to } : obstacle;
  }

  /** Where a release would place an obstacle. */
  get preview(): Point | undefined {
    const { cursor, state } = this;
    if (!cursor || state.model.tool !== "obstacle" || this.grip || this.removing) return undefined;
    return this.core.mineAt(cursor) ? undefined : pointAt(state, cursor);
  }

  removeHandle({ x, y, radius }: Disc): Point {
    const { projection } = this.state.camera;
    projection.project(x, y, this.state.level);
    const offset = (Math.max(radius * projection.pixelsPerUnit, REACH) + 10) * Math.SQRT1_2;
    return { x: projection.x + offset, y: projection.y - offset };
  }

  private steerAt(pixel: Point): void {
    this.steer(this.state.camera.projection.unproject(pixel, pointingLevel(this.state)));
  }

  private carry(at: Point): void {
    if (!this.grip || !this.state.model.obstacles[this.grip.id]) return;
    const { id, offset } = this.grip;
    const point = pointAt(this.state, at);
    const to = withinWorld({ x: point.x + offset.x, y: point.y + offset.y }, this.state.model.stage.world);
    this.moved = { id, to, until: Number.POSITIVE_INFINITY };
    this.core.move(id, to);
  }

  private touches(id: string, pixel: Point): boolean {
    const { projection } = this.state.camera;
    const { x, y, radius } = this.shown(id);
    return (
      projection.project(x, y, this.state.level) &&
      apart(pixel, projection) < Math.max(radius * projection.pixelsPerUnit, REACH)
    );
  }
}
