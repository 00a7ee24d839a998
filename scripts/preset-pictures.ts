// Photographs presets on the real wall page, for the create-room page.
// After `npm run build`: npx tsx scripts/preset-pictures.ts [PRESET...]
// Set CHROMIUM if the browser is not at /usr/bin/chromium.
import type { Page } from "playwright-core";
import { PRESETS } from "../shared/scenario/presets.ts";
import { inStudio, photograph, type Studio, settle, showSkyAlone } from "./pictures/studio.ts";

const FOLDER = new URL("../client/public/presets/", import.meta.url);
const SCREEN = { width: 960, height: 540 };
const PICTURE_WIDTH = 640;
const SETTLING_SECONDS = 18;
/** Starlings start as a flock, and are at their finest in their first turn. */
const SOONER: Record<string, number> = { roost: 3, wings: 5 };
const PAGES_AT_ONCE = 5;

async function settledSky(studio: Studio, preset: string): Promise<Page> {
  const { code } = await studio.createRoom({ preset });
  const page = await studio.newPage(SCREEN);
  await settle(page, SOONER[preset] ?? SETTLING_SECONDS, () => page.goto(`${studio.origin}/wall/${code}`));
  await showSkyAlone(page);
  return page;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PRESETS);
while (names.length > 0) {
  const batch = names.splice(0, PAGES_AT_ONCE);
  await inStudio(async (studio) => {
    const pages = await Promise.all(batch.map((name) => settledSky(studio, name)));
    for (const [index, name] of batch.entries())
      await photograph(pages[index], new URL(`${name}.webp`, FOLDER), PICTURE_WIDTH / SCREEN.width);
  });
}
