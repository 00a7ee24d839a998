import { hueRgb } from "../../view/palette.ts";

const WHITE = 0xffffff;
const NIGHT = 0x0d1128;

/** A person's colour and its shades, as the properties that theme.css describes. `color-mix` is too new. */
export function tintsOf(hue: number | undefined): Record<string, string> | undefined {
  if (hue === undefined) return undefined;
  const own = hueRgb(hue);
  const mix = (share: number, other: number): string =>
    [16, 8, 0]
      .map((shift) => Math.round(((own >> shift) & 255) * share + ((other >> shift) & 255) * (1 - share)))
      .join(" ");
  return {
    "--tint": `rgb(${mix(1, own)})`,
    "--tint-rgb": mix(1, own),
    "--tint-light": `rgb(${mix(0.8, WHITE)})`,
    "--tint-pale": `rgb(${mix(0.5, WHITE)})`,
    "--tint-dark": `rgb(${mix(0.45, NIGHT)})`,
  };
}
