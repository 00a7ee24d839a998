import { AvatarTag, BirdTag } from "../../../shared/codec/frame.ts";
import { gradientRgb, mixRgb } from "../maths.ts";
import { hueRgb, SPECIES_HUES } from "../palette.ts";
import type { ViewState } from "../view-state.ts";

const HEADINGS = 64;
/** Hues this far apart never come round to one that was used lately. */
const GOLDEN_ANGLE = 137.5;

/** A bird's colour, from its id, its tag as a bird, and its `headingOf`. */
export type BirdColours = (bird: number, tag: number, heading: number) => number;

/** A diamond's perimeter stands in for the angle, which would cost more than the rest of the bird. */
export function headingOf(vx: number, vy: number): number {
  const side = ((vy / (Math.abs(vx) + Math.abs(vy) + 1e-9) + 1) * (HEADINGS / 4)) | 0;
  // Backwards, the same sides come in the other order. A branch on that could not be predicted.
  const backwards = -Number(vx < 0);
  return (((side - HEADINGS / 4) ^ backwards) + (backwards & (HEADINGS / 2))) & (HEADINGS - 1);
}

/** How strongly followers wear the colour of a leader who is somebody else, from 0 to 1. */
export function followerTint({ model, prominence }: ViewState): number {
  return model.colouring === "leader" ? 1 : prominence.avatars ** 0.9;
}

/** Gives each bird's colour for the present frame. */
export function birdColours(state: ViewState): BirdColours {
  const { theme, model, avatars } = state;
  const bright = (hue: number): number => hueRgb(hue, 0.95, theme.lightness);
  const leaders: number[] = [];
  const byFlock = new Map<number, number>();
  const tint = followerTint(state);
  const mySlot = state.me?.slot;
  // The free birds go paler while anyone leads, so that none is taken for a follower.
  const led = avatars.bodies.tag.subarray(0, avatars.bodies.count).includes(AvatarTag.leader);
  const byHeading = Array.from({ length: HEADINGS + 1 }, (_, i) =>
    mixRgb(gradientRgb(theme.birdColours, i / HEADINGS), theme.plain, led ? 0.6 : 0),
  );
  const bySpecies = SPECIES_HUES.slice(0, Math.max(model.stage.species, 1)).map(bright);
  const colourings: Record<typeof model.colouring, BirdColours> = {
    heading: (_bird, _tag, heading) => byHeading[heading],
    flock: (bird) => {
      const name = state.flockOf(bird);
      if (!name) return theme.plain;
      const rgb = byFlock.get(name) ?? bright(name * GOLDEN_ANGLE);
      byFlock.set(name, rgb);
      return rgb;
    },
    leader: () => theme.plain,
    species: (bird) => bySpecies[bird % bySpecies.length],
  };
  const own = colourings[model.colouring];
  return (bird, tag, heading) => {
    const slot = tag - BirdTag.FOLLOWS;
    if (slot < 0) return own(bird, tag, heading);
    // Against a bright sky, other people's followers stay silhouettes with a sheen of colour.
    const subdued = slot !== mySlot && model.colouring !== "leader";
    leaders[slot] ??= subdued
      ? hueRgb(state.hueOf(slot), 0.75, theme.lightness > 0.5 ? 0.7 : 0.21)
      : bright(state.hueOf(slot));
    return slot === mySlot ? leaders[slot] : mixRgb(own(bird, tag, heading), leaders[slot], tint);
  };
}
