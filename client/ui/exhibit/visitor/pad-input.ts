import { signal } from "@preact/signals";
import type { Point } from "../../../../shared/protocol/avatar-motion.ts";
import type { World } from "../../../../shared/scenario/scenario.ts";
import type { ToolActions } from "../../../view/contract.ts";
import { apart, withinWorld } from "../../../view/input/geometry.ts";
import { type GestureListener, Gestures } from "../../../view/input/gestures.ts";
import { ARROWS, handleToolKey, type ToolKey } from "../../../view/input/keys.ts";
import { ToolCore } from "../../../view/input/tool-core.ts";
import { toolActions } from "../../room/tool-actions.ts";
import type { Visit } from "./visit.ts";

/** Each is a share of the pad's width. */
const KEY_STEP = 1 / 32;
const FINGER_REACH = 1 / 16;
const TAP_SLOP = 1 / 50;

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
    this.drag(at);
    this.held.value = this.#core.mineAt(this.#at());
  }

  drag(at: Point): void {
    const { tool, role } = this.#visit;
    const to = withinWorld(at, this.#world);
    this.mark.value = to;
    if (this.held.value) this.#core.move(this.held.value, to);
    else if (tool.value === "steer" && role.value) this.#core.steer(to);
  }

  /** The pad is too small for a handle, so a tap on an obstacle removes it. */
  release(_at: Point, tapped: boolean): void {
    if (!this.held.value) this.#place();
    else if (tapped) this.#core.remove(this.held.value);
    this.abandon();
  }

  abandon(): void {
    this.held.value = undefined;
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
    const { x, y } = this.#at();
    const step = this.#world.width * KEY_STEP;
    const [dx, dy] = this.turned ? [arrow.y, -arrow.x] : [arrow.x, arrow.y];
    this.drag({ x: x + dx * step, y: y + dy * step });
    return true;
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
