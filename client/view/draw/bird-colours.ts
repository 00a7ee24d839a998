import { AvatarTag, BirdTag } from "../../../shared/codec/frame.ts";
import { gradientRgb, mixRgb } from "../maths.ts";
import { hueRgb, SPECIES_HUES } from "../palette.ts";
import type { ViewState } from "../view-state.ts";

const HEADINGS = 64;
/** Hues this far apart never come round to one that was used lately. */
const GOLDEN_ANGLE = 137.5;

/** Gives each bird's colour for the present frame. A follower always wears its leader's. */
export function birdColours(state: ViewState): (bird: number) => number {
  const { theme, model, avatars } = state;
  const { tag, vx, vy } = state.birds.bodies;
  const bright = (hue: number): number => hueRgb(hue, 0.95, theme.lightness);
  const leaders: number[] = [];
  const byFlock = new Map<number, number>();
  // The free birds go paler while anyone leads, so that none is taken for a follower.
  const muted = avatars.bodies.tag.subarray(0, avatars.bodies.count).includes(AvatarTag.leader) ? 0.6 : 0;
  const byHeading = Array.from({ length: HEADINGS + 1 }, (_, i) =>
    mixRgb(gradientRgb(theme.birdColours, i / HEADINGS), theme.plain, muted),
  );
  const bySpecies = SPECIES_HUES.slice(0, Math.max(model.stage.species, 1)).map(bright);
  const own = {
    // A diamond's perimeter stands in for the angle, which would cost more than the rest of the bird.
    heading: (bird: number): number => {
      const side = vy[bird] / (Math.abs(vx[bird]) + Math.abs(vy[bird]) || 1);
      const quarters = vx[bird] < 0 ? 2 - side : side < 0 ? 4 + side : side;
      return byHeading[((quarters * HEADINGS) / 4) | 0];
    },
    flock: (bird: number): number => {
      const name = state.flocks.names[bird];
      if (!name) return theme.plain;
      const rgb = byFlock.get(name) ?? bright(name * GOLDEN_ANGLE);
      byFlock.set(name, rgb);
      return rgb;
    },
    leader: (): number => theme.plain,
    species: (bird: number): number => bySpecies[bird % bySpecies.length],
  }[model.colouring];
  return (bird) => {
    const slot = tag[bird] - BirdTag.FOLLOWS;
    if (slot < 0) return own(bird);
    leaders[slot] ??= bright(state.hueOf(slot));
    return leaders[slot];
  };
}
