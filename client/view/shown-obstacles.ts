import type { ObstacleState } from "../../shared/protocol/state.ts";
import { easing, scatter } from "./maths.ts";

/** A little longer than the server takes between two steps of a size. */
const GLIDE_MS = 280;
const FRESH_MS = 1600;

export interface ShownObstacle extends ObstacleState {
  id: string;
  /** The size in force, towards which `radius` glides. */
  wanted: number;
  /** From 0 to 1, and fixed: it varies the shape. */
  quirk: number;
  /** 1 when it has just been placed or moved, and then fading. */
  fresh: number;
}

/** The obstacles as they are drawn. */
export class ShownObstacles {
  all: ShownObstacle[] = [];
  private source?: Record<string, ObstacleState>;

  update(obstacles: Record<string, ObstacleState>): void {
    if (obstacles === this.source) return;
    const first = !this.source;
    this.source = obstacles;
    const before = new Map(this.all.map((shown) => [shown.id, shown]));
    this.all = Object.entries(obstacles).map(([id, { x, y, radius, owner }]) => {
      const old = before.get(id);
      const still = first || (old?.x === x && old.y === y);
      return {
        id,
        x,
        y,
        owner,
        radius: old?.radius ?? (first ? radius : radius / 2),
        wanted: radius,
        quirk:
          old?.quirk ?? scatter([...id].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) | 0, 0)),
        fresh: still || !owner ? (old?.fresh ?? 0) : 1,
      };
    });
  }

  advance(elapsed: number): void {
    const [glide, fade] = [easing(elapsed, GLIDE_MS), easing(elapsed, FRESH_MS)];
    for (const shown of this.all) {
      shown.radius += (shown.wanted - shown.radius) * glide;
      shown.fresh -= shown.fresh * fade;
    }
  }
}
