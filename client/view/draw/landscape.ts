import { createNoise2D } from "simplex-noise";
import { mixRgb, scatter } from "../maths.ts";
import { panoramaShift } from "../sky/pictures.ts";
import type { ViewState } from "../view-state.ts";
import type { Pen } from "./pen.ts";

const STEP = 6;

/** Heights are shares of the screen's, and haze is how much of the mist each takes on. */
interface Ridge {
  height: number;
  roughness: number;
  haze: number;
}

/** Both from the farthest. */
const SHORE: Ridge[] = [
  { height: 0.05, roughness: 1.3, haze: 0.66 },
  { height: 0.026, roughness: 2.4, haze: 0.42 },
  { height: 0.008, roughness: 16, haze: 0.1 },
];
const RANGES: (Ridge & { foot: number })[] = [
  { foot: 0.085, height: 0.075, roughness: 1.7, haze: 0.74 },
  { foot: 0.05, height: 0.06, roughness: 1.3, haze: 0.56 },
  { foot: 0.015, height: 0.045, roughness: 1, haze: 0.34 },
  { foot: -0.005, height: 0.028, roughness: 0.8, haze: 0.1 },
];

let draws = 0;
const noise = createNoise2D(() => scatter(draws++));

/** Walks across the screen, giving the height of a ridge at either side of each step, in pixels. */
function traceRidge(
  { height, roughness }: Ridge,
  { theme, camera }: ViewState,
  visit: (x: number, rise: number, nextRise: number) => void,
): void {
  const { projection } = camera;
  const shift = panoramaShift(camera.yaw) * projection.height;
  const unit = Math.min(projection.height, projection.width * 1.2);
  const row = theme.seed + height * 900;
  const riseAt = (x: number): number => {
    const along = ((x + shift) / unit) * roughness;
    const peaks = 0.5 - Math.abs(noise(along * 2.3, row + 3));
    const crags = noise(along * 9, row + 6) * 0.05 + noise(along * 27, row + 9) * 0.018;
    return (0.75 + noise(along, row) * 0.5 + peaks * 0.3 + crags) * height * theme.relief * unit;
  };
  // Corners keep their place on the hills, so that the outline does not crawl as the camera turns.
  let x = -(((shift % STEP) + STEP) % STEP);
  for (let rise = riseAt(x); x < projection.width; x += STEP) {
    const next = riseAt(x + STEP);
    visit(x, rise, next);
    rise = next;
  }
}

/** The far side of the water under a 3D world, and its reflection. */
export function drawShore({ painter, projection }: Pen, state: ViewState): void {
  const { horizon } = projection;
  const { solid, mist, relief } = state.theme;
  if (horizon < -projection.height * SHORE[0].height * relief * 2) return;
  for (const ridge of SHORE) {
    const rgb = mixRgb(solid, mist, ridge.haze);
    traceRidge(ridge, state, (x, rise, next) => {
      const left = { x, y: horizon };
      const right = { x: x + STEP, y: horizon };
      painter.patch(left, right, { ...right, y: horizon - next }, { x, y: horizon - rise }, rgb, 1);
      painter.line(x, horizon - rise, right.x, horizon - next, 1.6, rgb, 1);
      const [nearRight, nearLeft] = [
        { ...right, y: horizon + next * 1.3 },
        { x, y: horizon + rise * 1.3 },
      ];
      painter.patch(left, right, nearRight, nearLeft, rgb, 0.6, 0.08);
    });
  }
}

/** Misty ranges along the foot of a flat sky. */
export function drawRanges({ painter, projection }: Pen, state: ViewState): void {
  const { solid, mist } = state.theme;
  for (const range of RANGES) {
    const rgb = mixRgb(solid, mist, range.haze);
    const foot = projection.height * (1 - range.foot);
    const valley = Math.max(projection.height * (1.06 - range.foot), projection.height);
    traceRidge(range, state, (x, rise, next) => {
      const crest = [
        { x, y: foot - rise },
        { x: x + STEP, y: foot - next },
      ] as const;
      const floor = [
        { x: x + STEP, y: valley },
        { x, y: valley },
      ] as const;
      painter.line(x, crest[0].y, x + STEP, crest[1].y, 1.6, rgb, 1);
      painter.patch(...crest, ...floor, rgb, 1);
      painter.patch(...crest, ...floor, mist, 0, Math.min(range.haze * 2.4, 1));
    });
  }
}
