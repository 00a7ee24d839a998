import type { Metrics } from "../../../../shared/protocol/readings.ts";
import type { ObstacleState } from "../../../../shared/protocol/state.ts";
import type { Tally } from "../../voting/tally.ts";
import type { StateChange } from "./segment.ts";

/** What a replay shows besides the birds. */
export class RecordedState {
  readonly obstacles = new Map<string, ObstacleState>();
  tally?: Tally;
  metrics?: Metrics;

  apply({ tally = this.tally, metrics = this.metrics, obstacles = [] }: StateChange): void {
    this.tally = tally;
    this.metrics = metrics;
    for (const [id, obstacle] of obstacles) {
      if (obstacle) this.obstacles.set(id, obstacle);
      else this.obstacles.delete(id);
    }
  }

  /** The room replaces an obstacle or a tally rather than altering it, so identity tells what changed. */
  changeTo(
    at: number,
    obstacles: ReadonlyMap<string, ObstacleState>,
    tally: Tally,
    metrics?: Metrics,
  ): StateChange | undefined {
    const changed: StateChange["obstacles"] = [
      ...[...obstacles].filter(([id, obstacle]) => this.obstacles.get(id) !== obstacle),
      ...[...this.obstacles.keys()]
        .filter((id) => !obstacles.has(id))
        .map((id): [string, null] => [id, null]),
    ];
    if (changed.length === 0 && tally === this.tally && !metrics) return undefined;
    const change = {
      at,
      metrics,
      tally: tally === this.tally ? undefined : tally,
      obstacles: changed.length > 0 ? changed : undefined,
    };
    this.apply(change);
    return change;
  }
}
