import { createNoise2D } from "simplex-noise";
import { PASTURE_LEVELS, type Pasture } from "../../../shared/codec/frame.ts";
import { clamp } from "../../../shared/maths.ts";
import type { World } from "../../../shared/scenario/scenario.ts";
import { Random } from "../random.ts";

const CELLS = 900;
const MOST_ACROSS = 120;
/** How many cells a hill of the noise spans. */
const HILL = 11;
/** The share of what a cell lacks that grows back each tick. */
export const REGROWTH = 1 / 1200;
/** A field starts about as grazed as it will stay, or the first birds would boom and crash. */
const FIRST_CROP = 0.45;

export function gridOver({ width, height }: World): { columns: number; rows: number } {
  const across = (share: number): number => clamp(Math.round(Math.sqrt(CELLS * share)), 1, MOST_ACROSS);
  return { columns: across(width / height), rows: across(height / width) };
}

/** Food on a grid over the ground. The seed fixes the soil, which is the most that each cell can hold. */
export class Field {
  readonly food: Float32Array;
  /** The sum of the soil. */
  readonly richness: number;
  private readonly soil: Float32Array;
  private readonly columns: number;
  private readonly rows: number;
  private readonly world: World;
  private readonly shown: Pasture;

  constructor(world: World, seed: number, savedFood?: ArrayLike<number>) {
    const { columns, rows } = gridOver(world);
    const random = new Random(seed);
    const noise = createNoise2D(() => random.next());
    const heights = Float32Array.from({ length: columns * rows }, (_, cell) => {
      const [x, y] = [(cell % columns) / HILL, Math.floor(cell / columns) / HILL];
      return noise(x + 0.3, y + 0.3) + 0.3 * noise(2.3 * x + 50, 2.3 * y);
    });
    // Measured from the terrain's own heights, so that every seed has as much barren ground.
    const ranked = heights.toSorted();
    const [barren, lush] = [0.4, 0.92].map((share) => ranked[Math.floor(share * ranked.length)]);
    this.soil = heights.map((height) => clamp((height - barren) / (lush - barren), 0, 1));
    this.food = this.soil.map((most, cell) => Math.min(savedFood?.[cell] ?? most * FIRST_CROP, most));
    this.richness = this.soil.reduce((sum, most) => sum + most, 0);
    this.columns = columns;
    this.rows = rows;
    this.world = world;
    this.shown = { columns, soil: Uint8Array.from(this.soil, level), food: new Uint8Array(heights.length) };
  }

  /** Beyond the world's edge, the nearest cell. */
  cellAt(x: number, y: number): number {
    const { columns, rows, world } = this;
    const column = clamp(Math.floor((x / world.width) * columns), 0, columns - 1);
    return clamp(Math.floor((y / world.height) * rows), 0, rows - 1) * columns + column;
  }

  /** How much more food lies to the right of a cell than to its left. */
  riseAlongX(cell: number): number {
    const { food, columns } = this;
    const column = cell % columns;
    return food[column < columns - 1 ? cell + 1 : cell] - food[column > 0 ? cell - 1 : cell];
  }

  riseAlongY(cell: number): number {
    const { food, columns } = this;
    return (
      food[cell + columns < food.length ? cell + columns : cell] -
      food[cell >= columns ? cell - columns : cell]
    );
  }

  regrow(): void {
    const { food, soil } = this;
    for (let cell = 0; cell < food.length; cell++) food[cell] += (soil[cell] - food[cell]) * REGROWTH;
  }

  /** The buffers are reused. */
  frame(): Pasture {
    const { food, shown } = this;
    for (let cell = 0; cell < food.length; cell++) shown.food[cell] = level(food[cell]);
    return shown;
  }
}

function level(amount: number): number {
  return Math.round(amount * (PASTURE_LEVELS - 1));
}
