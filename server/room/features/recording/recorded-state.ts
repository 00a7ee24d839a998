import type { Metrics } from "../../../../shared/protocol/readings.ts";
import type { Sizes } from "../../../../shared/protocol/state.ts";
import type { SizedObstacle } from "../../flock/obstacles.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Tally } from "../../voting/tally.ts";
import type { StateChange } from "./segment.ts";

/** What a replay shows besides the birds. */
export class RecordedState {
  readonly obstacles = new Map<string, SizedObstacle>();
  tally?: Tally;
  sizes?: Sizes;
  metrics?: Metrics;
  private compared?: Scene["obstacles"];

  constructor(sizes?: Sizes) {
    this.sizes = sizes;
  }

  apply({
    tally = this.tally,
    sizes = this.sizes,
    metrics = this.metrics,
    obstacles = [],
  }: StateChange): void {
    this.tally = tally;
    this.sizes = sizes;
    this.metrics = metrics;
    for (const [id, obstacle] of obstacles) {
      if (obstacle) this.obstacles.set(id, obstacle);
      else this.obstacles.delete(id);
    }
  }

  /** A scene's values are replaced rather than altered, so identity tells what changed. */
  changeTo(at: number, { obstacles, tally, sizes }: Scene, metrics?: Metrics): StateChange | undefined {
    const changed = obstacles === this.compared ? [] : differences(this.obstacles, obstacles);
    this.compared = obstacles;
    if (changed.length === 0 && tally === this.tally && sizes === this.sizes && !metrics) return undefined;
    const change = {
      at,
      metrics,
      tally: tally === this.tally ? undefined : tally,
      sizes: sizes === this.sizes ? undefined : sizes,
      obstacles: changed.length > 0 ? changed : undefined,
    };
    this.apply(change);
    return change;
  }
}

function differences(
  before: Scene["obstacles"],
  after: Scene["obstacles"],
): [string, SizedObstacle | null][] {
  const changed: [string, SizedObstacle | null][] = [];
  for (const [id, obstacle] of after) if (before.get(id) !== obstacle) changed.push([id, obstacle]);
  for (const id of before.keys()) if (!after.has(id)) changed.push([id, null]);
  return changed;
}
