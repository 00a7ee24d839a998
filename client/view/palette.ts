import { clamp } from "../../shared/maths.ts";
import type { Rule } from "../../shared/scenario/weights.ts";

/** The arrows on an inspected bird. The hues stay apart under the common kinds of colour blindness. */
export const RULE_COLOURS: Record<Rule | "other", string> = {
  separation: "#ff7a59",
  alignment: "#5cc8ff",
  cohesion: "#ffe066",
  other: "#d9c7ff",
};

export const SPECIES_HUES = [42, 195, 335, 130] as const;

/** A hue as 0xRRGGBB. The defaults give a participant's colour. */
export function hueRgb(hue: number, saturation = 0.85, lightness = 0.68): number {
  const swing = saturation * Math.min(lightness, 1 - lightness);
  const channel = (offset: number): number => {
    const sector = (((offset + hue / 30) % 12) + 12) % 12;
    return Math.round(255 * (lightness - swing * clamp(Math.min(sector - 3, 9 - sector), -1, 1)));
  };
  return (channel(0) << 16) | (channel(8) << 8) | channel(4);
}

export function cssColour(rgb: number): string {
  return `#${rgb.toString(16).padStart(6, "0")}`;
}

/** A participant's colour, for CSS. */
export function hueColour(hue: number): string {
  return cssColour(hueRgb(hue));
}
