import { createNoise3D, createNoise4D } from "simplex-noise";
import { clamp } from "../../../shared/maths.ts";
import { gradientRgb, mixRgb, ramp, scatter, TURN } from "../maths.ts";
import type { Theme } from "../themes.ts";

/** A small, soft picture that repeats sideways. Land repeats downwards too. */
interface Picture {
  width: number;
  height: number;
  rgbAt(x: number, y: number): number;
}

/** How far down a panorama its horizon lies. */
export const HORIZON = 0.36;
/** How far along a panorama its sky is brightest. */
export const SUNSET = 0.72;
/** A panorama is drawn this many screen heights wide. */
export const PANORAMA_HEIGHTS = 2.8;

/** How far the panorama has slid to the left, in screen heights. Three of it go round the compass. */
export function panoramaShift(yaw: number): number {
  return (yaw / TURN) * 3 * PANORAMA_HEIGHTS;
}

export function seeded(seed: number): () => number {
  let drawn = seed * 1000;
  return () => scatter(drawn++);
}

/** Layers of ever finer noise, from about -1 to 1. */
export function fractal(octaves: number, noiseAt: (frequency: number) => number): number {
  let sum = 0;
  for (let octave = 0; octave < octaves; octave++) sum += noiseAt(2.1 ** octave) * 0.55 ** (octave + 1);
  return sum;
}

function field(
  width: number,
  height: number,
  valueAt: (u: number, v: number) => number,
): (x: number, y: number) => number {
  const values = new Float32Array(width * height);
  for (let i = 0; i < values.length; i++)
    values[i] = valueAt((i % width) / width, Math.floor(i / width) / height);
  return (x, y) => values[clamp(y, 0, height - 1) * width + (x % width)];
}

/** Cloud cover in banks that flatten into the distance. It is sampled round a cylinder, so that it repeats. */
function cloudField(
  width: number,
  height: number,
  girth: number,
  seed: number,
): (x: number, y: number) => number {
  const noise = createNoise3D(seeded(seed));
  return field(width, height, (u, v) => {
    const x = Math.cos(u * TURN) * girth;
    const y = Math.sin(u * TURN) * girth;
    const z = v * 2.2 + v ** 3 * 3.2 + noise(x * 1.5, y * 1.5, v * 2 + 9) * 0.14;
    return fractal(5, (frequency) => noise(x * frequency, y * frequency, z * frequency));
  });
}

/** Lays cloud over a clear sky, lit from below by a sun that has set. */
function clouded(clear: number, theme: Theme, cover: number, coverBelow: number, light: number): number {
  const lit = clamp(0.35 + (cover - coverBelow) * 2.6, 0, 1) * light;
  return mixRgb(
    clear,
    mixRgb(theme.cloudShade, theme.cloudLight, lit),
    ramp(cover, -0.05, 0.6) * theme.cloudOpacity,
  );
}

function clouds(theme: Theme): Picture {
  const [width, height] = [900, 380];
  const cover = cloudField(width, height, 0.5, theme.seed);
  return {
    width,
    height,
    rgbAt(x, y) {
      const v = y / height;
      const clear = gradientRgb(theme.gradient, v * (0.94 + 0.06 * Math.sin((x / width) * TURN)));
      return clouded(clear, theme, cover(x, y), cover(x + 2, y + 5), 0.1 + v * v * 0.8);
    },
  };
}

function horizon(theme: Theme): Picture {
  const [width, height] = [960, 900];
  const skyRows = height * HORIZON;
  const cover = cloudField(width, skyRows, 0.6, theme.seed);
  const ripple = createNoise3D(seeded(3));
  const skyAt = (x: number, y: number): number => {
    const v = y / skyRows;
    const sun = 0.5 + 0.5 * Math.cos((x / width - SUNSET) * TURN);
    const clear = gradientRgb(theme.gradient, v * (0.86 + 0.14 * sun));
    return clouded(clear, theme, cover(x, y) - 0.08, cover(x + 2, y + 4) - 0.08, 0.35 + v * 0.65);
  };
  return {
    width,
    height,
    rgbAt(x, y) {
      if (y < skyRows) return skyAt(x, y);
      const below = (y - skyRows) / (height - skyRows);
      const angle = (x / width) * TURN;
      const wave = ripple(Math.cos(angle) * 4, Math.sin(angle) * 4, Math.sqrt(below) * 110);
      const mirrored = Math.round(skyRows * (1 - 0.68 * below ** 0.8) - 4 + wave * 3);
      return mixRgb(skyAt(x, mirrored), theme.cloudShade, 0.24 + wave * 0.04);
    },
  };
}

function land(theme: Theme): Picture {
  const size = 720;
  const noise = createNoise4D(seeded(theme.seed));
  const altitude = field(size, size, (u, v) => {
    const [a, b, c, d] = [Math.cos(u * TURN), Math.sin(u * TURN), Math.cos(v * TURN), Math.sin(v * TURN)];
    return fractal(5, (f) => noise(a * f * 0.55, b * f * 0.55, c * f * 0.55, d * f * 0.55));
  });
  return {
    width: size,
    height: size,
    rgbAt(x, y) {
      const here = altitude(x, y);
      const slope = (altitude(x + 1, (y + 1) % size) - here) * ramp(here, -0.05, 0.3) * 3.5;
      // The step at the waterline gives lakes a shore.
      const ground = gradientRgb(theme.gradient, 0.37 + here * 0.55 + ramp(here, -0.085, -0.07) * 0.17);
      return mixRgb(ground, slope > 0 ? theme.cloudLight : theme.cloudShade, Math.min(Math.abs(slope), 0.3));
    },
  };
}

function sea(theme: Theme): Picture {
  const size = 360;
  const noise = createNoise4D(seeded(theme.seed));
  return {
    width: size,
    height: size,
    rgbAt(x, y) {
      const [u, v] = [(x / size) * TURN, (y / size) * TURN];
      const [a, b, c, d] = [Math.cos(u), Math.sin(u), Math.cos(v), Math.sin(v)];
      const swell = noise(a * 4, b * 4, c * 16, d * 16) * 0.06;
      return gradientRgb(theme.gradient, 0.5 + noise(a * 0.6, b * 0.6, c * 0.6, d * 0.6) * 0.3 + swell);
    },
  };
}

export function pictureFor(theme: Theme): Picture {
  return theme.islands ? sea(theme) : { clouds, horizon, land }[theme.backdrop](theme);
}
