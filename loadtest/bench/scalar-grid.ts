import type { BirdStart, Scenario } from "../../shared/scenario/scenario.ts";

/** A cell is one vision high, and this many of them are one vision wide. */
const CELLS_PER_VISION = 4;
// Each bird's sums lie side by side, since a pair adds to all of them at once.
const SEEN = 0;
const TOWARD_X = 1;
const TOWARD_Y = 2;
const SUM_VX = 3;
const SUM_VY = 4;
const CLOSE = 5;
const AWAY_X = 6;
const AWAY_Y = 7;
const SUMS = 8;

// V8 builds the address and length of a constant array into its code, which is much faster than a field's.
// So there is one set of arrays, and only the latest grid can step.
const MOST_BIRDS = 100_000;
/** Position and velocity, four numbers a bird, in the order of the last sort. */
const held = new Float32Array(4 * MOST_BIRDS);
const sorted = new Float64Array(4 * MOST_BIRDS);
const ids = new Int32Array(MOST_BIRDS);
const sortedIds = new Int32Array(MOST_BIRDS);
const cells = new Int32Array(MOST_BIRDS);
const starts = new Int32Array(4 * MOST_BIRDS);
const near = new Int32Array(MOST_BIRDS + 1);
const sums = new Float64Array(SUMS * MOST_BIRDS);

/**
 * The yardstick: 2D `classic` in plain JavaScript, as fast as we could make it. Birds are counting-sorted
 * into narrow cells. Each pair is met once, and neighbours are picked out of the candidates without a branch.
 */
export class ScalarGrid {
  /** The mean number of birds within vision during the last step. */
  neighbours = 0;
  private readonly count: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly params: Record<string, number>;

  constructor(
    private readonly scenario: Pick<Scenario, "world" | "params" | "weights">,
    birds: BirdStart[],
  ) {
    this.params = scenario.params as Record<string, number>;
    this.count = birds.length;
    held.set(birds.flatMap(({ position, velocity }) => [...position, ...velocity]));
    ids.set([...birds.keys()]);
    // Empty cells round the world spare the neighbour loop any bounds checks.
    this.columns = (Math.ceil(scenario.world.width / this.params.vision) + 2) * CELLS_PER_VISION;
    this.rows = Math.ceil(scenario.world.height / this.params.vision) + 1;
  }

  /** By id. */
  velocities(): number[][] {
    const velocities: number[][] = [];
    for (const [at, id] of ids.subarray(0, this.count).entries())
      velocities[id] = [held[4 * at + 2], held[4 * at + 3]];
    return velocities;
  }

  step(): void {
    this.sort();
    this.sumPairs();
    this.fly();
  }

  private cellOf(x: number, y: number): number {
    const perUnit = 1 / this.params.vision;
    const lastColumn = this.columns - 2 * CELLS_PER_VISION - 1;
    const column = Math.min(Math.max((x * perUnit * CELLS_PER_VISION) | 0, 0), lastColumn);
    return Math.min(Math.max((y * perUnit) | 0, 0), this.rows - 2) * this.columns + column + CELLS_PER_VISION;
  }

  private sort(): void {
    const { count } = this;
    const entries = this.columns * this.rows + 2;
    starts.fill(0, 0, entries);
    for (let i = 0; i < count; i++) {
      cells[i] = this.cellOf(held[4 * i], held[4 * i + 1]);
      starts[cells[i]]++;
    }
    for (let cell = 0, total = 0; cell < entries; cell++) starts[cell] = total = (total + starts[cell]) | 0;
    for (let i = count - 1; i >= 0; i--) {
      const at = --starts[cells[i]];
      sortedIds[at] = ids[i];
      sorted[4 * at] = held[4 * i];
      sorted[4 * at + 1] = held[4 * i + 1];
      sorted[4 * at + 2] = held[4 * i + 2];
      sorted[4 * at + 3] = held[4 * i + 3];
    }
    ids.set(sortedIds.subarray(0, count));
  }

  /** A bird meets those after it in its own row, and those in the next row. */
  private sumPairs(): void {
    const { count, columns } = this;
    const visionSquared = this.params.vision ** 2;
    const closeSquared = this.params.separationRadius ** 2;
    sums.fill(0, 0, SUMS * count);
    for (let i = 0; i < 4 * count; i += 4) {
      const x = sorted[i];
      const y = sorted[i + 1];
      const vx = sorted[i + 2];
      const vy = sorted[i + 3];
      const cell = this.cellOf(x, y);
      let seen = 0;
      for (let row = 0; row < 2; row++) {
        const end = starts[cell + row * columns + CELLS_PER_VISION + 1] << 2;
        for (let j = row === 0 ? i + 4 : starts[cell + columns - CELLS_PER_VISION] << 2; j < end; j += 4) {
          const dx = sorted[j] - x;
          const dy = sorted[j | 1] - y;
          near[seen] = j;
          seen = (seen + +(dx * dx + dy * dy < visionSquared)) | 0;
        }
      }
      let close = 0;
      let towardX = 0;
      let towardY = 0;
      let sumVx = 0;
      let sumVy = 0;
      let awayX = 0;
      let awayY = 0;
      for (let nth = 0; nth < seen; nth++) {
        const j = near[nth];
        const other = j << 1;
        const dx = sorted[j] - x;
        const dy = sorted[j | 1] - y;
        towardX += dx;
        towardY += dy;
        sumVx += sorted[j | 2];
        sumVy += sorted[j | 3];
        sums[other | SEEN]++;
        sums[other | TOWARD_X] -= dx;
        sums[other | TOWARD_Y] -= dy;
        sums[other | SUM_VX] += vx;
        sums[other | SUM_VY] += vy;
        near[close] = j;
        close = (close + +(dx * dx + dy * dy < closeSquared)) | 0;
      }
      for (let nth = 0; nth < close; nth++) {
        const j = near[nth];
        const other = j << 1;
        const dx = sorted[j] - x;
        const dy = sorted[j | 1] - y;
        const inverse = 1 / Math.sqrt(dx * dx + dy * dy + 1e-30);
        awayX -= dx * inverse;
        awayY -= dy * inverse;
        sums[other | CLOSE]++;
        sums[other | AWAY_X] += dx * inverse;
        sums[other | AWAY_Y] += dy * inverse;
      }
      const own = i << 1;
      sums[own | SEEN] += seen;
      sums[own | TOWARD_X] += towardX;
      sums[own | TOWARD_Y] += towardY;
      sums[own | SUM_VX] += sumVx;
      sums[own | SUM_VY] += sumVy;
      sums[own | CLOSE] += close;
      sums[own | AWAY_X] += awayX;
      sums[own | AWAY_Y] += awayY;
    }
  }

  private fly(): void {
    const { count, params } = this;
    const { world, weights } = this.scenario;
    const { maxSpeed, minSpeed, margin, turn } = params;
    const separation = params.separation * weights.separation;
    const alignment = params.alignment * weights.alignment;
    const cohesion = params.cohesion * weights.cohesion;
    let everySeen = 0;
    for (let i = 0; i < 4 * count; i += 4) {
      const own = i << 1;
      const x = sorted[i];
      const y = sorted[i + 1];
      const seen = sums[own | SEEN];
      const perMate = 1 / (seen || 1);
      const parting = separation / (sums[own | CLOSE] || 1);
      const kept = seen > 0 ? 1 - alignment : 1;
      let vx = kept * sorted[i + 2] + parting * sums[own | AWAY_X];
      let vy = kept * sorted[i + 3] + parting * sums[own | AWAY_Y];
      vx += (alignment * sums[own | SUM_VX] + cohesion * sums[own | TOWARD_X]) * perMate;
      vy += (alignment * sums[own | SUM_VY] + cohesion * sums[own | TOWARD_Y]) * perMate;
      const speed = Math.sqrt(vx * vx + vy * vy);
      const scale = speed > 0 ? Math.min(Math.max(speed, minSpeed), maxSpeed) / speed : 1;
      vx = vx * scale + (x < margin ? turn : 0) - (x > world.width - margin ? turn : 0);
      vy = vy * scale + (y < margin ? turn : 0) - (y > world.height - margin ? turn : 0);
      held[i] = x + vx;
      held[i + 1] = y + vy;
      held[i + 2] = vx;
      held[i + 3] = vy;
      everySeen += seen;
    }
    this.neighbours = everySeen / count;
  }
}
