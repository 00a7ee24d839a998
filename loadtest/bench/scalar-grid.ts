import type { BirdStart, Scenario } from "../../shared/scenario/scenario.ts";

/**
 * The yardstick: 2D `classic` in plain JavaScript, written for speed. Birds are float32 columns,
 * counting-sorted each tick into cells one vision wide, so a bird reads three contiguous runs.
 */
export class ScalarGrid {
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly vx: Float32Array;
  readonly vy: Float32Array;
  /** The mean number of birds within vision during the last step. */
  neighbours = 0;
  private readonly sorted: Record<"x" | "y" | "vx" | "vy", Float32Array>;
  private readonly ids: Int32Array;
  private readonly cells: Int32Array;
  private readonly starts: Int32Array;
  private readonly columns: number;
  private readonly rows: number;
  private readonly params: Record<string, number>;

  constructor(
    private readonly scenario: Pick<Scenario, "world" | "params" | "weights">,
    birds: BirdStart[],
  ) {
    this.params = scenario.params as Record<string, number>;
    this.x = Float32Array.from(birds, (bird) => bird.position[0]);
    this.y = Float32Array.from(birds, (bird) => bird.position[1]);
    this.vx = Float32Array.from(birds, (bird) => bird.velocity[0]);
    this.vy = Float32Array.from(birds, (bird) => bird.velocity[1]);
    this.sorted = { x: this.x.slice(), y: this.y.slice(), vx: this.vx.slice(), vy: this.vy.slice() };
    this.ids = new Int32Array(birds.length);
    this.cells = new Int32Array(birds.length);
    // An empty ring of cells round the world spares the neighbour loop any bounds checks.
    this.columns = Math.ceil(scenario.world.width / this.params.vision) + 2;
    this.rows = Math.ceil(scenario.world.height / this.params.vision) + 2;
    this.starts = new Int32Array(this.columns * this.rows + 1);
  }

  step(): void {
    this.sort();
    this.fly();
  }

  private sort(): void {
    const { x, y, vx, vy, sorted, ids, cells, starts, columns, rows } = this;
    const perUnit = 1 / this.params.vision;
    starts.fill(0);
    for (let i = 0; i < x.length; i++) {
      const column = Math.min(Math.max((x[i] * perUnit) | 0, 0), columns - 3) + 1;
      const row = Math.min(Math.max((y[i] * perUnit) | 0, 0), rows - 3) + 1;
      cells[i] = row * columns + column;
      starts[cells[i]]++;
    }
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    for (let i = x.length - 1; i >= 0; i--) {
      const at = --starts[cells[i]];
      ids[at] = i;
      sorted.x[at] = x[i];
      sorted.y[at] = y[i];
      sorted.vx[at] = vx[i];
      sorted.vy[at] = vy[i];
    }
  }

  private fly(): void {
    const { ids, cells, starts, columns, params } = this;
    const { x, y, vx, vy } = this.sorted;
    const { world, weights } = this.scenario;
    const { maxSpeed, minSpeed, margin, turn } = params;
    const separation = params.separation * weights.separation;
    const alignment = params.alignment * weights.alignment;
    const cohesion = params.cohesion * weights.cohesion;
    const visionSquared = params.vision ** 2;
    const closeSquared = params.separationRadius ** 2;
    let everySeen = 0;
    for (let i = 0; i < x.length; i++) {
      const id = ids[i];
      const ownX = x[i];
      const ownY = y[i];
      let seen = 0;
      let close = 0;
      let towardX = 0;
      let towardY = 0;
      let sumVx = 0;
      let sumVy = 0;
      let awayX = 0;
      let awayY = 0;
      for (let cell = cells[id] - columns, row = 0; row < 3; row++, cell += columns) {
        for (let j = starts[cell - 1], end = starts[cell + 2]; j < end; j++) {
          const dx = x[j] - ownX;
          const dy = y[j] - ownY;
          const squared = dx * dx + dy * dy;
          if (squared >= visionSquared || squared === 0) continue;
          seen++;
          towardX += dx;
          towardY += dy;
          sumVx += vx[j];
          sumVy += vy[j];
          if (squared >= closeSquared) continue;
          const inverse = 1 / Math.sqrt(squared);
          close++;
          awayX -= dx * inverse;
          awayY -= dy * inverse;
        }
      }
      let nextVx = vx[i];
      let nextVy = vy[i];
      if (seen > 0) {
        nextVx += (alignment * sumVx + cohesion * towardX) / seen - alignment * vx[i];
        nextVy += (alignment * sumVy + cohesion * towardY) / seen - alignment * vy[i];
      }
      if (close > 0) {
        nextVx += (separation * awayX) / close;
        nextVy += (separation * awayY) / close;
      }
      const speed = Math.sqrt(nextVx * nextVx + nextVy * nextVy);
      const scale = speed > 0 ? Math.min(Math.max(speed, minSpeed), maxSpeed) / speed : 1;
      nextVx = nextVx * scale + (ownX < margin ? turn : 0) - (ownX > world.width - margin ? turn : 0);
      nextVy = nextVy * scale + (ownY < margin ? turn : 0) - (ownY > world.height - margin ? turn : 0);
      this.vx[id] = nextVx;
      this.vy[id] = nextVy;
      this.x[id] = ownX + nextVx;
      this.y[id] = ownY + nextVy;
      everySeen += seen;
    }
    this.neighbours = everySeen / x.length;
  }
}
