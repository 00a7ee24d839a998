import { clamp } from "../../shared/maths.ts";
import type { Disc } from "../../shared/protocol/avatar-motion.ts";
import type { World } from "../../shared/scenario/scenario.ts";

const BUCKETS_A_SIDE = 32;
const NONE: readonly Disc[] = [];

/** Finds the few obstacles near a point. Points outside the world share the outermost buckets. */
export class ObstacleIndex {
  private readonly buckets: (Disc[] | undefined)[] = new Array(BUCKETS_A_SIDE ** 2);
  private readonly world: World;

  /** `near` will give every disc whose surface is within `margin`, in the order given. */
  constructor(discs: readonly Disc[], world: World, margin: number) {
    this.world = world;
    for (const disc of discs) {
      const reach = disc.radius + margin;
      for (let row = this.row(disc.y - reach); row <= this.row(disc.y + reach); row++) {
        for (let column = this.column(disc.x - reach); column <= this.column(disc.x + reach); column++) {
          const bucket = row * BUCKETS_A_SIDE + column;
          this.buckets[bucket] ??= [];
          this.buckets[bucket].push(disc);
        }
      }
    }
  }

  near(x: number, y: number): readonly Disc[] {
    return this.buckets[this.row(y) * BUCKETS_A_SIDE + this.column(x)] ?? NONE;
  }

  private column(x: number): number {
    return bucketAt(x / this.world.width);
  }

  private row(y: number): number {
    return bucketAt(y / this.world.height);
  }
}

function bucketAt(share: number): number {
  return clamp(Math.floor(share * BUCKETS_A_SIDE), 0, BUCKETS_A_SIDE - 1);
}
