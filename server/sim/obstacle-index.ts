import { clamp } from "../../shared/maths.ts";
import type { Disc } from "../../shared/protocol/avatar-motion.ts";
import type { World } from "../../shared/scenario/scenario.ts";

const BUCKETS_A_SIDE = 32;

/**
 * Finds the few obstacles near a point. Points outside the world share the outermost buckets. In a busy room
 * an index seldom lasts a second, so each bucket is filled only when it is first asked for.
 */
export class ObstacleIndex {
  private readonly rows: (Disc[] | undefined)[] = [];
  private readonly buckets = new Map<number, Disc[]>();
  private readonly discs: readonly Disc[];
  private readonly world: World;
  private readonly margin: number;

  /** `near` will give every disc whose surface is within `margin`, in the order given. */
  constructor(discs: readonly Disc[], world: World, margin: number) {
    this.discs = discs;
    this.world = world;
    this.margin = margin;
  }

  near(x: number, y: number): readonly Disc[] {
    const { width, height } = this.world;
    const row = bucketAt(y / height);
    const column = bucketAt(x / width);
    const key = row * BUCKETS_A_SIDE + column;
    let bucket = this.buckets.get(key);
    if (!bucket) {
      this.rows[row] ??= this.reaching(this.discs, row, "y", height);
      bucket = this.reaching(this.rows[row], column, "x", width);
      this.buckets.set(key, bucket);
    }
    return bucket;
  }

  private reaching(discs: readonly Disc[], strip: number, axis: "x" | "y", size: number): Disc[] {
    return discs.filter((disc) => {
      const reach = disc.radius + this.margin;
      return bucketAt((disc[axis] - reach) / size) <= strip && strip <= bucketAt((disc[axis] + reach) / size);
    });
  }
}

function bucketAt(share: number): number {
  return clamp(Math.floor(share * BUCKETS_A_SIDE), 0, BUCKETS_A_SIDE - 1);
}
