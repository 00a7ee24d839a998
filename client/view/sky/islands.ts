import { createNoise2D } from "simplex-noise";
import type { Pasture } from "../../../shared/codec/frame.ts";
import { clamp } from "../../../shared/maths.ts";
import type { World } from "../../../shared/scenario/scenario.ts";
import { gradientRgb, mixRgb, ramp } from "../maths.ts";
import { canvasOf } from "../paint/pixels.ts";
import { fractal, seeded } from "./pictures.ts";

/** The picture reaches this share of the world's size past each edge, where the land runs out into the sea. */
export const COAST = 0.12;
const PIXELS = 720_000;
const SHALLOWS = 0x2b7c86;
/** From the beach inland, before anything has grown. */
const LAND = [0x8c8662, 0x555338, 0x474830, 0x41422e, 0x3c3f2d, 0x3a3d2c];

/** The fertile soil of a flock with life, as islands seen from above. The sea is left clear. */
export function drawIslands({ columns, soil }: Pasture, world: World): HTMLCanvasElement {
  const rows = soil.length / columns;
  const width = clamp(Math.round(Math.sqrt((PIXELS * world.width) / world.height)), 16, 2048);
  const height = clamp(Math.round(PIXELS / width), 16, 2048);
  const noise = createNoise2D(seeded(5));
  const cell = (column: number, row: number): number => {
    const value = soil[clamp(row, 0, rows - 1) * columns + clamp(column, 0, columns - 1)];
    return value > 0 ? 0.62 + value / 30 : 0;
  };
  const landAt = (u: number, v: number): number => {
    const [column, row] = [Math.floor(u), Math.floor(v)];
    const [right, down] = [u - column, v - row];
    const along = (at: number): number => cell(column, at) * (1 - right) + cell(column + 1, at) * right;
    return along(row) * (1 - down) + along(row + 1) * down;
  };
  return canvasOf(width, height, (x, y) => {
    const [across, down] = [x / width, y / height].map((share) => share * (1 + 2 * COAST) - COAST);
    const [u, v] = [across * columns - 0.5, down * rows - 0.5];
    // Four samples round off the cells' corners.
    const soft =
      landAt(u - 0.7, v - 0.3) +
      landAt(u + 0.3, v - 0.7) +
      landAt(u + 0.7, v + 0.3) +
      landAt(u - 0.3, v + 0.7);
    const outside = Math.max(-across, across - 1, -down, down - 1);
    // Bays and capes hide the world's straight edge.
    const reach = outside > 0 ? COAST * (0.55 + 0.45 * noise(across * 5 + 40, down * 4)) : COAST;
    const land = (soft / 4) * ramp(outside, reach, 0);
    if (land === 0) return SHALLOWS << 8;
    const rough = fractal(4, (frequency) => noise(u * frequency * 0.45, v * frequency * 0.45));
    const altitude = land + rough * 0.24 * ramp(land, 0, 0.25);
    const ground = mixRgb(
      gradientRgb(LAND, (altitude - 0.3) * 1.5),
      0x1c2418,
      clamp(0.15 + rough * 0.35, 0, 1),
    );
    const dry = ramp(altitude, 0.285, 0.315);
    return (mixRgb(SHALLOWS, ground, dry) << 8) | (255 * Math.max(dry, 0.6 * ramp(altitude, 0, 0.36)));
  });
}
