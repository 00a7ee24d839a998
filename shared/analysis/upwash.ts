// The air behind a bird, after Yang, Grosu, Smolka and Tiwari, with the constants of their later work.

export const HALF_SPAN = 1;
/** The full angle, in radians, of the cone that a bird wants clear. */
export const VIEW_ANGLE = Math.PI / 3;
/** Where the lift is strongest: this far to either side of a bird, and this far behind it. */
export const BEST_LIFT = { sideways: (12 + Math.PI) / 8, behind: 1 } as const;
/** A bird is ahead when it is further forward than this, so that rounding cannot decide for two abreast. */
export const AHEAD = 1e-9;

/** Nearer the centre line than this the air sinks; further out it rises. */
const DOWNWASH_EDGE = (4 + Math.PI) / 8;
const EDGE_SHARPNESS = 8 * Math.SQRT2;
/** exp(-30) is 1e-13: too little air to compute. */
const STILL_AIR = 30;

/** The error function, to 1.5e-7 (Abramowitz and Stegun, 7.1.26). */
function erf(x: number): number {
  const size = Math.abs(x);
  if (size > 4.5) return Math.sign(x);
  const t = 1 / (1 + 0.3275911 * size);
  const series =
    t * (0.254829592 + t * (-0.284496736 + t * (1.421413741 + t * (-1.453152027 + t * 1.061405429))));
  return Math.sign(x) * (1 - series * Math.exp(-size * size));
}

/** What one bird gives a bird on the same heading that is `forward` behind it: up to 1, negative for downwash. */
export function upwashAt(sideways: number, forward: number): number {
  if (forward <= AHEAD) return 0;
  const aside = Math.abs(sideways);
  const across = aside - BEST_LIFT.sideways;
  const along = forward - BEST_LIFT.behind;
  const fading =
    aside < DOWNWASH_EDGE
      ? (aside * aside) / 0.6 + (forward * forward) / 1.4
      : (across * across + along * along) / 0.4;
  return fading > STILL_AIR ? 0 : erf(EDGE_SHARPNESS * (aside - DOWNWASH_EDGE)) * Math.exp(-fading);
}
