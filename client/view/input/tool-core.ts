import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { ObstacleState } from "../../../shared/protocol/state.ts";
import type { ToolActions } from "../contract.ts";
import { Throttle } from "./throttle.ts";

/** What the tools need to know of the view or the pad that they are used on. */
export interface ToolSurface {
  obstacles(): Record<string, ObstacleState>;
  /** Whose obstacles may be touched just now; empty for nobody's. */
  owner(): string;
  /** Whether a pointer at `at`, in the surface's own units, is on the obstacle. */
  touches(id: string, at: Point): boolean;
}

/** The part of the tools that is the same on every surface: which obstacle is meant, and how often to send. */
export class ToolCore {
  private readonly throttle = new Throttle();
  private readonly surface: ToolSurface;
  private readonly actions: ToolActions;

  constructor(surface: ToolSurface, actions: ToolActions) {
    this.surface = surface;
    this.actions = actions;
  }

  /** Oldest first. */
  mine(): string[] {
    const obstacles = this.surface.obstacles();
    const owner = this.surface.owner();
    return owner ? Object.keys(obstacles).filter((id) => obstacles[id].owner === owner) : [];
  }

  /** The topmost of my obstacles under a pointer. */
  mineAt(at: Point): string | undefined {
    return this.mine().findLast((id) => this.surface.touches(id, at));
  }

  steer(target: Point): void {
    this.throttle.run(() => this.actions.steer(target));
  }

  stopSteering(): void {
    this.cancel();
    this.actions.stopSteering();
  }

  move(id: string, to: Point): void {
    this.throttle.run(() => this.actions.moveObstacle(id, to));
  }

  /** Removes the obstacle that is held, or else mine under the cursor, or else my newest. False if none. */
  remove(held: string | undefined, cursor?: Point): boolean {
    const id = held ?? (cursor && this.mineAt(cursor)) ?? this.mine().at(-1);
    if (!id) return false;
    this.cancel();
    this.actions.removeObstacle(id);
    return true;
  }

  /** Drops whatever has not been sent yet. */
  cancel(): void {
    this.throttle.cancel();
  }
}
