import { signal } from "@preact/signals";
import { clamp } from "../../../../shared/maths.ts";
import type { Point } from "../../../../shared/protocol/avatar-motion.ts";
import type { World } from "../../../../shared/scenario/scenario.ts";
import { Throttle } from "../../../view/input/throttle.ts";
import type { Visit } from "./visit.ts";

/** Each is a share of the pad's width. */
const KEY_STEP = 1 / 32;
const FINGER_REACH = 1 / 16;
const TAP_SLACK = 1 / 50;

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const apart = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** What a finger or the keys do on the pad. Both move one mark, in world units. */
export class PadInput {
  readonly mark = signal<Point | undefined>(undefined);
  /** The obstacle that is being carried. */
  readonly held = signal<string | undefined>(undefined);
  /** The world lies on its side, as it does on an upright wall. */
  readonly turned: boolean;
  readonly #visit: Visit;
  readonly #world: World;
  readonly #throttle = new Throttle();
  #press?: { at: Point; dragged: boolean };

  constructor(visit: Visit, world: World, turned: boolean) {
    this.turned = turned;
    this.#visit = visit;
    this.#world = world;
  }

  press(at: Point): void {
    this.held.value = undefined;
    this.#moveTo(at);
    this.#press = { at, dragged: false };
    this.held.value = this.#mineAtMark();
  }

  drag(at: Point): void {
    if (!this.#press) return;
    this.#press.dragged ||= apart(at, this.#press.at) > this.#world.width * TAP_SLACK;
    if (this.#press.dragged) this.#moveTo(at);
  }

  release(): void {
    if (!this.#press) return;
    if (!this.held.value) this.#place();
    else if (!this.#press.dragged) this.#remove(this.held.value);
    this.abandon();
  }

  abandon(): void {
    this.#press = undefined;
    this.held.value = undefined;
  }

  /** False for a key that means nothing here. */
  key({ key, repeat }: Pick<KeyboardEvent, "key" | "repeat">): boolean {
    const arrow = ARROWS[key];
    if (arrow) {
      const { x, y } = this.#at();
      const step = this.#world.width * KEY_STEP;
      const [dx, dy] = this.turned ? [arrow.y, -arrow.x] : [arrow.x, arrow.y];
      this.#moveTo({ x: x + dx * step, y: y + dy * step });
    } else if (key === "Enter" || key === " ") {
      if (!repeat) this.#act();
    } else if (key === "Delete" || key === "Backspace") {
      if (!repeat) this.#remove(this.held.value ?? this.#mineAtMark() ?? this.#mine().at(-1));
    } else return false;
    return true;
  }

  #at(): Point {
    this.mark.value ??= { x: this.#world.width / 2, y: this.#world.height / 2 };
    return this.mark.value;
  }

  #moveTo({ x, y }: Point): void {
    const { client, tool, role } = this.#visit;
    const to = { x: clamp(x, 0, this.#world.width), y: clamp(y, 0, this.#world.height) };
    const id = this.held.value;
    this.mark.value = to;
    if (id) this.#throttle.run(() => client.send("obstacle:move", { id, ...to }));
    else if (tool.value === "steer" && role.value) this.#throttle.run(() => client.send("steer", to));
  }

  #act(): void {
    if (this.held.value) {
      this.abandon();
      return;
    }
    this.held.value = this.#mineAtMark();
    if (!this.held.value) this.#place();
  }

  #place(): void {
    if (this.#visit.tool.value === "obstacle") this.#visit.client.send("obstacle:place", this.#at());
  }

  #remove(id: string | undefined): void {
    if (!id) return;
    this.#throttle.cancel();
    this.abandon();
    this.#visit.client.send("obstacle:remove", { id });
  }

  /** The obstacles that may be touched just now. */
  #mine(): string[] {
    const { client, tool, id } = this.#visit;
    const obstacles = client.room.obstacles.value;
    return Object.keys(obstacles).filter(
      (key) => tool.value === "obstacle" && obstacles[key].owner === id.value,
    );
  }

  #mineAtMark(): string | undefined {
    const obstacles = this.#visit.client.room.obstacles.value;
    const reach = this.#world.width * FINGER_REACH;
    return this.#mine().findLast(
      (id) => apart(obstacles[id], this.#at()) < Math.max(obstacles[id].radius, reach),
    );
  }
}
