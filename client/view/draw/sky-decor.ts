import { createNoise2D } from "simplex-noise";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import { ramp, scatter } from "../maths.ts";
import { Shape } from "../paint/shapes.ts";
import { PANORAMA_HEIGHTS, panoramaShift, SUNSET } from "../sky/pictures.ts";
import type { ViewState } from "../view-state.ts";
import type { Pen } from "./pen.ts";

/** Where the horizon of a flat sky would be, down the screen. */
const FLAT_HORIZON = 0.9;
const GLINTS = 70;
const RAYS = 400;
/** Heights are shares of the screen's. */
const CURTAINS = [
  { foot: 0.52, sway: 0.13, height: 0.4, opacity: 0.26 },
  { foot: 0.3, sway: 0.09, height: 0.34, opacity: 0.42 },
];
const AURORA_MS = 40_000;

let draws = 500;
const noise = createNoise2D(() => scatter(draws++));

/** The part of the sky that is in sight, in pixels. */
interface SkyArea {
  horizon: number;
  /** How far it has slid to the left, and the width after which it repeats. */
  shift: number;
  round: number;
  /** What sizes are shares of. */
  unit: number;
  /** In ms; it stands still for those who prefer that. */
  time: number;
}

/** Stars, northern lights, and the sun or the moon. */
export function drawSkyDecor(pen: Pen, state: ViewState): void {
  const { width, height, perspective } = pen.projection;
  const area: SkyArea = {
    horizon: perspective ? pen.projection.horizon : height * FLAT_HORIZON,
    shift: panoramaShift(state.camera.yaw) * height,
    round: perspective ? height * PANORAMA_HEIGHTS : width,
    unit: Math.min(width, height),
    time: state.reducedMotion ? 0 : state.now,
  };
  drawStars(pen, state, area);
  drawAurora(pen, state, area);
  drawSunOrMoon(pen, state, area);
}

function place({ projection }: Pen, { horizon, shift, round }: SkyArea, across: number, rise: number): Point {
  const x = across * round - shift;
  // It comes round again on the side opposite the middle of the screen, and so out of sight.
  return {
    x: x - round * Math.round((x - projection.width / 2) / round),
    y: horizon - rise * projection.height,
  };
}

function drawStars(pen: Pen, { theme }: ViewState, area: SkyArea): void {
  for (let star = 0; star < theme.stars; star++) {
    const [across, rise, quirk] = [0, 1, 2].map((draw) => scatter(star * 3 + draw));
    const twinkle = 0.75 + 0.25 * Math.sin(area.time / (500 + quirk * 900) + star);
    const radius = Math.max(area.unit / 1080, 0.8) * (0.7 + quirk ** 6 * 1.2);
    const alpha = (0.25 + quirk * 0.5) * twinkle * ramp(rise, 0.15, 0.7);
    pen.spot(Shape.DISC, place(pen, area, across, rise * 0.9), radius, 0xffffff, alpha);
  }
}

function drawAurora(
  { painter, projection }: Pen,
  { theme }: ViewState,
  { horizon, shift, time }: SkyArea,
): void {
  if (!theme.aurora) return;
  const [footRgb, crownRgb] = theme.aurora;
  const step = projection.width / RAYS;
  CURTAINS.forEach(({ foot, sway, height, opacity }, curtain) => {
    const drift = time / AURORA_MS + curtain * 17;
    const wave = (x: number, pitch: number, pace: number): number =>
      noise(((x + shift) / Math.max(projection.width, projection.height)) * pitch, drift * pace + pitch);
    const footAt = (x: number): number =>
      horizon - (foot + sway * (wave(x, 1.3, 1) + wave(x, 4.5, 2) * 0.22)) * projection.height;
    for (let ray = 0; ray < RAYS; ray++) {
      const x = ray * step;
      const rays = 0.72 + wave(x, 17, 4) * 0.18 + wave(x, 58, 7) * 0.1;
      const alpha = opacity * rays * ramp(wave(x, 1.7, 1.3), -0.9, 0.4);
      const tall = height * projection.height * (0.8 + wave(x, 9, 3) * 0.2);
      const [left, right] = [footAt(x), footAt(x + step)];
      const band = (from: number, to: number, rgb: number, fromAlpha: number, toAlpha: number): void =>
        painter.patch(
          { x, y: left - tall * from },
          { x: x + step, y: right - tall * from },
          { x: x + step, y: right - tall * to },
          { x, y: left - tall * to },
          rgb,
          alpha * fromAlpha,
          alpha * toAlpha,
        );
      band(-0.16, -0.04, footRgb, 0, 0.25);
      band(-0.04, 0.03, footRgb, 0.25, 1);
      band(0.03, 0.25, footRgb, 1, 0.45);
      band(0.25, 0.7, footRgb, 0.45, 0);
      band(0.15, 0.55, crownRgb, 0, 0.42);
      band(0.55, 1.15, crownRgb, 0.42, 0);
    }
  });
}

function drawSunOrMoon(pen: Pen, { theme: { sunOrMoon } }: ViewState, area: SkyArea): void {
  if (!sunOrMoon) return;
  const centre = place(pen, area, pen.projection.perspective ? SUNSET : sunOrMoon.across, sunOrMoon.rise);
  const radius = sunOrMoon.radius * area.unit;
  if (sunOrMoon.glow > 0) {
    pen.spot(Shape.GLOW, centre, radius * 8, sunOrMoon.rgb, sunOrMoon.glow * 0.7);
    pen.spot(Shape.GLOW, centre, radius * 2.6, sunOrMoon.rgb, sunOrMoon.glow);
  }
  pen.spot(Shape.DISC, centre, radius, sunOrMoon.rgb, 0.92);
  if (!pen.projection.perspective) return;
  // Its light lies on the water in glints that widen towards the eye.
  for (let glint = 0; glint < GLINTS; glint++) {
    const [near, aside, quirk] = [0, 1, 2].map((draw) => scatter(glint * 3 + draw));
    const x = centre.x + (aside - 0.5) * radius * (1.4 + near * 2.6);
    const y = area.horizon + (0.025 + near ** 1.6 * 0.24) * pen.projection.height;
    const alpha = (1 - near * 0.7) * (0.5 + 0.4 * Math.sin(area.time / (400 + quirk * 500) + glint));
    pen.spot(Shape.GLOW, { x, y }, radius * (0.5 + quirk * 0.8), sunOrMoon.rgb, alpha, 0.05 + near * 0.05);
  }
}
