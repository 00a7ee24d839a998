import type { Stage } from "../../shared/protocol/stage.ts";

/** Every colour of a scene that is not a participant's, as 0xRRGGBB. */
export interface Theme {
  name: string;
  /** `clouds` fills the screen, `horizon` is a panorama over still water, `land` is seen from above. */
  backdrop: "clouds" | "horizon" | "land";
  /** Picks the shapes of the clouds or the land. */
  seed: number;
  /** From the top of the sky down, or from the lowest land up. */
  gradient: readonly number[];
  cloudLight: number;
  cloudShade: number;
  /** Birds by heading, once round the compass. */
  plumage: readonly number[];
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

const TWILIGHT: Theme = {
  name: "twilight",
  backdrop: "clouds",
  seed: 7,
  gradient: [0x070d26, 0x0d1a42, 0x152a58, 0x253669, 0x4a3f76, 0x8a4f78],
  cloudLight: 0xe8907f,
  cloudShade: 0x27356b,
  plumage: [0xffe2a8, 0xffc4c0, 0xd6ccff, 0xb5f0f2, 0xffe2a8],
  plain: 0xd5dcf2,
  lightness: 0.66,
  ink: 0xffffff,
  solid: 0x0a0f24,
  trailOpacity: 0.24,
};

const LAGOON: Theme = {
  ...TWILIGHT,
  name: "lagoon",
  seed: 12,
  gradient: [0x04131f, 0x072434, 0x0a3546, 0x0f4a55, 0x1d615f, 0x47775f],
  cloudLight: 0xe9c47c,
  cloudShade: 0x12485a,
};

const EMBER: Theme = {
  ...TWILIGHT,
  name: "ember",
  seed: 23,
  gradient: [0x120a22, 0x22102f, 0x38163c, 0x541e44, 0x782b45, 0xa04840],
  cloudLight: 0xf5a05e,
  cloudShade: 0x47204c,
};

const DUSK: Theme = {
  name: "dusk",
  backdrop: "horizon",
  seed: 7,
  gradient: [0x44508f, 0x6f6fa8, 0xab88b0, 0xe5a0a0, 0xfcb98a, 0xffdc9c],
  cloudLight: 0xffcfa6,
  cloudShade: 0x8a6c9c,
  plumage: [0x140f1e, 0x21101c, 0x140f1e, 0x0e1224, 0x140f1e],
  plain: 0x140f1e,
  lightness: 0.34,
  ink: 0x241536,
  solid: 0x241a36,
  trailOpacity: 0,
};

const DAWN: Theme = {
  ...DUSK,
  name: "dawn",
  seed: 31,
  gradient: [0x3f7cb0, 0x67a0c6, 0x94bfd4, 0xc3d8d6, 0xf0e2c2, 0xffe3a6],
  cloudLight: 0xfff3dc,
  cloudShade: 0x7f9fbd,
  solid: 0x14293a,
};

const MARSH: Theme = {
  ...TWILIGHT,
  name: "marsh",
  backdrop: "land",
  gradient: [0x0e2547, 0x14335c, 0x1f4d72, 0x2b5a52, 0x1e4643, 0x1a3a3c, 0x30463f],
  plumage: [0xfff6e4, 0xffeee6, 0xf0eeff, 0xe6fafa, 0xfff6e4],
  cloudLight: 0xc99a7a,
  cloudShade: 0x081428,
  trailOpacity: 0,
};

const FLAT_SKIES: Record<string, Theme | undefined> = { cruise: LAGOON, turning: EMBER };

/** Each model has a sky of its own, so that a change of model shows. */
export function themeFor({ model, world, edges }: Stage): Theme {
  if (world.depth) return model === "starlings" ? DUSK : DAWN;
  return edges === "open" ? MARSH : (FLAT_SKIES[model] ?? TWILIGHT);
}
