import { signal } from "@preact/signals";
import type { Point } from "../../../../shared/protocol/avatar-motion.ts";
import type { World } from "../../../../shared/scenario/scenario.ts";
import type { ToolActions } from "../../../view/contract.ts";
import { apart, towardsWithinWorld, withinWorld } from "../../../view/input/geometry.ts";
import { type GestureListener, Gestures } from "../../../view/input/gestures.ts";
import { ARROWS, handleToolKey, type ToolKey } from "../../../view/input/keys.ts";
import { ToolCore } from "../../../view/input/tool-core.ts";
import { toolActions } from "../../room/tool-actions.ts";
import type { Visit } from "./visit.ts";

/** Each is a share of the pad's width. */
const KEY_STEP = 1 / 32;
const FINGER_REACH = 1 / 16;
const TAP_SLOP = 1 / 50;
/** A bird goes back to the rules once it arrives or hears nothing, so a still finger says so again. */
const REPEAT_MS = 200;

/** What a finger or the keys do on the pad. Both move one mark, in world units. */
export class PadInput implements GestureListener {
  readonly mark = signal<Point | undefined>(undefined);
  /** The obstacle that is being carried. */
  readonly held = signal<string | undefined>(undefined);
  /** The world lies on its side, as it does on an upright wall. */
  readonly turned: boolean;
  readonly gestures: Gestures;
  readonly #visit: Visit;
  readonly #world: World;
  readonly #actions: ToolActions;
  readonly #core: ToolCore;
  /** Where the finger is, or which arrows are down, while they steer a bird. */
  #finger?: Point;
  readonly #arrows = new Map<string, Point>();

  constructor(visit: Visit, world: World, turned: boolean) {
    this.turned = turned;
    this.gestures = new Gestures(this, world.width * TAP_SLOP);
    this.#visit = visit;
    this.#world = world;
    this.#actions = toolActions(visit.client);
    const { obstacles } = visit.client.room;
    this.#core = new ToolCore(
      {
        obstacles: () => obstacles.value,
        owner: () => (visit.tool.value === "obstacle" ? visit.id.value : ""),
        touches: (id, at) =>
          apart(obstacles.value[id], at) < Math.max(obstacles.value[id].radius, world.width * FINGER_REACH),
      },
      this.#actions,
    );
  }

  press(at: Point): void {
    this.abandon();
    if (this.#visit.tool.value === "steer") this.#visit.takeOff();
    this.drag(at);
    this.held.value = this.#core.mineAt(this.#at());
  }

  drag(at: Point): void {
    const { tool, role } = this.#visit;
    const to = withinWorld(at, this.#world);
    this.mark.value = to;
    if (this.held.value) this.#core.move(this.held.value, to);
    else if (tool.value === "steer" && role.value) this.#core.steer(to);
    else if (tool.value === "steer") {
      this.#finger = to;
      this.#steerBird();
    }
  }

  /** Returns the function that stops this, and lets go. */
  keepSteering(): () => void {
    const timer = setInterval(() => this.#steerBird(), REPEAT_MS);
    return () => {
      clearInterval(timer);
      this.abandon();
    };
  }

  /** The pad is too small for a handle, so a tap on an obstacle removes it. */
  release(_at: Point, tapped: boolean): void {
    if (!this.held.value) this.#place();
    else if (tapped) this.#core.remove(this.held.value);
    this.abandon();
  }

  abandon(): void {
    this.held.value = undefined;
    if (!this.#finger && this.#arrows.size === 0) return;
    this.#finger = this.mark.value = undefined;
    this.#arrows.clear();
    if (this.#visit.isBird.value) this.#core.stopSteering();
  }

  /** False for a key that means nothing here. */
  key(event: ToolKey): boolean {
    const arrow = ARROWS[event.key];
    if (!arrow)
      return handleToolKey(
        event,
        () => this.#act(),
        () => this.#remove(),
      );
    const [dx, dy] = this.turned ? [arrow.y, -arrow.x] : [arrow.x, arrow.y];
    const { tool, role } = this.#visit;
    if (tool.value === "steer" && !role.value) {
      if (!event.repeat) this.#visit.takeOff();
      this.#arrows.set(event.key, { x: dx, y: dy });
      this.#steerBird();
    } else {
      const { x, y } = this.#at();
      const step = this.#world.width * KEY_STEP;
      this.drag({ x: x + dx * step, y: y + dy * step });
    }
    return true;
  }

  keyUp(key: string): void {
    if (this.#arrows.size === 1 && this.#arrows.has(key)) this.abandon();
    else this.#arrows.delete(key);
  }

  #steerBird(): void {
    const target = this.#visit.isBird.value && (this.#finger ?? this.#alongArrows());
    if (target) this.#core.steer(target);
  }

  /** A bird cannot stop at a mark, so for a bird the arrows give a direction. */
  #alongArrows(): Point | undefined {
    const { latestFrame, me } = this.#visit.client;
    const slot = me.value?.slot ?? -1;
    if (this.#arrows.size === 0 || !latestFrame?.avatars.tag[slot]) return undefined;
    const from = { x: latestFrame.avatars.x[slot], y: latestFrame.avatars.y[slot] };
    const to = { ...from };
    for (const { x, y } of this.#arrows.values()) {
      to.x += x * this.#world.width;
      to.y += y * this.#world.width;
    }
    return towardsWithinWorld(from, to, this.#world);
  }

  #at(): Point {
    this.mark.value ??= { x: this.#world.width / 2, y: this.#world.height / 2 };
    return this.mark.value;
  }

  #act(): void {
    if (this.held.value) {
      this.gestures.cancel();
      return;
    }
    if (this.#visit.tool.value !== "obstacle") return;
    this.held.value = this.#core.mineAt(this.#at());
    if (!this.held.value) this.#place();
  }

  #place(): void {
    if (this.#visit.tool.value === "obstacle") this.#actions.placeObstacle(this.#at());
  }

  #remove(): void {
    if (this.#core.mine().length === 0) return;
    this.#core.remove(this.held.value, this.#at());
    this.gestures.cancel();
  }
}
