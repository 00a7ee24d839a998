import { clamp } from "../../shared/maths.ts";

export const TURN = Math.PI * 2;

/** The share of a gap to close in `elapsed` ms, so that easing looks the same at any frame rate. */
export function easing(elapsed: number, timeConstant: number): number {
  return 1 - Math.exp(-elapsed / timeConstant);
}

/** Rises smoothly from 0 at `from` to 1 at `to`. */
export function ramp(value: number, from: number, to: number): number {
  const t = clamp((value - from) / (to - from), 0, 1);
  return t * t * (3 - 2 * t);
}

/** A fixed, random-looking number from 0 to 1 for each integer. */
export function scatter(index: number): number {
  let bits = Math.imul(index + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  return ((bits ^ (bits >>> 13)) >>> 0) / 2 ** 32;
}

/** The shortest way to cover `offset` on an axis that wraps at `size`; 0 means that it does not wrap. */
export function shortest(offset: number, size: number): number {
  return size > 0 ? offset - size * Math.round(offset / size) : offset;
}

export function mixRgb(from: number, to: number, share: number): number {
  const red = (from >> 16) + ((to >> 16) - (from >> 16)) * share;
  const green = ((from >> 8) & 255) + (((to >> 8) & 255) - ((from >> 8) & 255)) * share;
  const blue = (from & 255) + ((to & 255) - (from & 255)) * share;
  return (red << 16) | (green << 8) | blue;
}

/** The colour at `position`, from 0 to 1, along evenly spaced stops. */
export function gradientRgb(stops: readonly number[], position: number): number {
  const along = clamp(position, 0, 1) * (stops.length - 1);
  const index = Math.min(Math.floor(along), stops.length - 2);
  return mixRgb(stops[index], stops[index + 1], along - index);
}
