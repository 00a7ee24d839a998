import type { SkyName, Stage } from "../../shared/protocol/stage.ts";
import { mixRgb } from "./maths.ts";

/** The sun or the moon. Its place and radius are shares of the screen. */
interface SunOrMoon {
  rgb: number;
  across: number;
  rise: number;
  radius: number;
  glow: number;
}

/** Every colour of the view that is not a participant's, as 0xRRGGBB. */
interface Look {
  /** Picks the shapes of the clouds and the land. */
  seed: number;
  /** From the top of the sky down, or from the lowest land up. */
  gradient: readonly number[];
  cloudLight: number;
  cloudShade: number;
  cloudOpacity: number;
  /** What distant hills fade into. */
  mist: number;
  /** How high the hills rise: 1 is a low shore. */
  relief: number;
  sunOrMoon?: SunOrMoon;
  stars: number;
  /** The foot and the crown of the northern lights. */
  aurora?: readonly [number, number];
  /** Birds by heading, once round the compass. */
  birdColours: readonly number[];
  /** A bird with no colour of its own. */
  plain: number;
  /** The lightness at which a hue stands out from this sky. */
  lightness: number;
  /** Lines and marks. */
  ink: number;
  /** Solid things: obstacles, hills and outlines. */
  solid: number;
  trailOpacity: number;
}

export interface Theme extends Look {
  name: string;
  /** `clouds` fills the screen, `horizon` is a panorama over still water, `land` is seen from above. */
  backdrop: "clouds" | "horizon" | "land";
  /** The land is a sea, with the fertile soil for its islands. */
  islands?: boolean;
}

const NIGHT: Look = {
  seed: 7,
  gradient: [0x060b22, 0x0c1840, 0x152a58, 0x283a70, 0x5a4580, 0xb8647c],
  cloudLight: 0xf09a84,
  cloudShade: 0x27356b,
  cloudOpacity: 0.62,
  mist: 0x5c4478,
  relief: 1,
  sunOrMoon: { rgb: 0xfff1d8, across: 0.8, rise: 0.68, radius: 0.026, glow: 0.2 },
  stars: 220,
  birdColours: [0xffd88e, 0xffb4b4, 0xcfc2ff, 0x9ff0f2, 0xffd88e],
  plain: 0xd5dcf2,
  lightness: 0.66,
  ink: 0xffffff,
  solid: 0x0a0f24,
  trailOpacity: 0.26,
};

const AURORA: Look = {
  ...NIGHT,
  seed: 12,
  gradient: [0x030714, 0x040e20, 0x06182c, 0x082636, 0x0c3c44, 0x1c6058],
  cloudLight: 0x5fd6a8,
  cloudShade: 0x0a2c3c,
  cloudOpacity: 0.3,
  mist: 0x174c52,
  relief: 1.6,
  sunOrMoon: undefined,
  stars: 420,
  aurora: [0x3cf0a4, 0x9a5cf0],
  birdColours: [0xfff4d8, 0xffdce8, 0xe4e0ff, 0xffffff, 0xfff4d8],
  solid: 0x030a14,
};

const DUSK: Look = {
  seed: 7,
  gradient: [0x44508f, 0x7a72ac, 0xb98aac, 0xee9f94, 0xffb878, 0xffdc90],
  cloudLight: 0xffcfa6,
  cloudShade: 0x8a6c9c,
  cloudOpacity: 0.62,
  mist: 0xd58c90,
  relief: 1,
  sunOrMoon: { rgb: 0xfff4d0, across: 0.7, rise: 0.11, radius: 0.045, glow: 0.6 },
  stars: 0,
  birdColours: [0x140f1e, 0x21101c, 0x140f1e, 0x0e1224, 0x140f1e],
  plain: 0x140f1e,
  lightness: 0.34,
  ink: 0x241536,
  solid: 0x241a36,
  trailOpacity: 0.13,
};

const DAWN: Look = {
  ...DUSK,
  seed: 31,
  gradient: [0x356fa6, 0x5f9ac4, 0x94bfd4, 0xc3d8d6, 0xf0e2c2, 0xffe3a6],
  cloudLight: 0xfff3dc,
  cloudShade: 0x7f9fbd,
  mist: 0xb4ccd0,
  relief: 1.4,
  sunOrMoon: { rgb: 0xfffdf2, across: 0.62, rise: 0.2, radius: 0.03, glow: 0.7 },
  solid: 0x14293a,
};

/** An ink-wash painting: black birds, misty peaks and a vermilion sun. */
const PAPER: Look = {
  ...DUSK,
  seed: 23,
  gradient: [0xe6dac0, 0xefe5cf, 0xf4ecda, 0xf4ecda, 0xf1e7d2, 0xeee3cc],
  cloudLight: 0xfbf6ea,
  cloudShade: 0xc4baa6,
  cloudOpacity: 0.5,
  mist: 0xeee4ce,
  relief: 2.2,
  sunOrMoon: { rgb: 0xd2452c, across: 0.76, rise: 0.6, radius: 0.085, glow: 0 },
  birdColours: [0x16161a, 0x1c2438, 0x16161a, 0x30201c, 0x16161a],
  plain: 0x16161a,
  lightness: 0.38,
  ink: 0x22222a,
  solid: 0x22252c,
  trailOpacity: 0.2,
};

const MARSH: Theme = {
  ...NIGHT,
  name: "marsh",
  backdrop: "land",
  gradient: [0x0e2547, 0x14335c, 0x1f4d72, 0x2b5a52, 0x1e4643, 0x1a3a3c, 0x30463f],
  birdColours: [0xfff6e4, 0xffeee6, 0xf0eeff, 0xe6fafa, 0xfff6e4],
  cloudLight: 0xc99a7a,
  cloudShade: 0x081428,
  trailOpacity: 0,
};

const ISLANDS: Theme = {
  ...MARSH,
  name: "islands",
  islands: true,
  gradient: [0x0b2442, 0x0f3050, 0x14405e],
  birdColours: NIGHT.birdColours.map((rgb) => mixRgb(rgb, 0xffffff, 0.5)),
  plain: 0xf4f4ec,
  trailOpacity: 0.2,
};

const SKIES: Record<SkyName, Look> = { dusk: DUSK, dawn: DAWN, night: NIGHT, aurora: AURORA, paper: PAPER };

/** Unless a sky is chosen, each model has its own, so that a change of model shows. A flat pasture has no sky. */
export function themeFor({ world, edges, display }: Stage, chosen?: SkyName, pasture = false): Theme {
  if (pasture && !world.depth) return ISLANDS;
  const sky = chosen ?? display?.sky ?? (world.depth ? "dawn" : "night");
  if (sky === "marsh") return MARSH;
  const backdrop = world.depth ? "horizon" : "clouds";
  // Trails lie in the plane of a world that stands still.
  const trailOpacity = world.depth || edges === "open" ? 0 : SKIES[sky].trailOpacity;
  return { ...SKIES[sky], name: `${sky} ${backdrop}`, backdrop, trailOpacity };
}
