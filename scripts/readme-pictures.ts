// Takes the README's animation and screenshots. No two runs are alike, so look before keeping them.
// After `npm run build`: npx tsx scripts/readme-pictures.ts [roost] [room] [wall]
// Set CHROMIUM if the browser is not at /usr/bin/chromium.
import { writeFile } from "node:fs/promises";
import { busyCrowd } from "../loadtest/crowd/busy.ts";
import { joinCrowd } from "../loadtest/crowd/over-sockets.ts";
import { animatedWebp } from "./pictures/animated-webp.ts";
import { film, OWN_CLOCK } from "./pictures/film.ts";
import { inStudio, photograph, type Studio, settle, showSkyAlone } from "./pictures/studio.ts";

const FOLDER = new URL("../docs/images/", import.meta.url);
const CLASS = 30;
const VISITORS = 12;
/** Long enough for a new leader to have followers. */
const GATHERING_MS = 4000;

async function roost(studio: Studio): Promise<void> {
  const screen = { width: 800, height: 400 };
  const shot = { afterSeconds: 3, pictures: 90, msApart: 80, quality: 45 };
  const { code } = await studio.createRoom({ preset: "roost" });
  const page = await studio.newPage(screen, OWN_CLOCK);
  await page.goto(`${studio.origin}/wall/${code}`);
  await showSkyAlone(page);
  await writeFile(new URL("roost.webp", FOLDER), animatedWebp(await film(page, shot), screen, shot.msApart));
}

async function room(studio: Studio): Promise<void> {
  const { code } = await studio.createRoom({});
  const crowd = await joinCrowd(studio.origin, code, busyCrowd(CLASS - 1, 1));
  const page = await studio.newPage({ width: 1366, height: 768 });
  await page.goto(`${studio.origin}/join/${code}`);
  await page.getByLabel("Your name").fill("Robin", { force: true });
  await settle(page, 14, () => page.keyboard.press("Enter"));
  await page.getByRole("radio", { name: "Lead" }).dispatchEvent("click");
  await page.waitForTimeout(GATHERING_MS);
  await photograph(page, new URL("room.webp", FOLDER));
  await crowd.leave();
}

async function wall(studio: Studio): Promise<void> {
  const { code, displayUrl } = await studio.createRoom({ mode: "exhibit", preset: "murmuration" });
  // Until the wall has shown its code, visitors need no token.
  const crowd = await joinCrowd(studio.origin, code, busyCrowd(VISITORS, 1));
  const page = await studio.newPage({ width: 1920, height: 1080 });
  await settle(page, 14, () => page.goto(`${studio.origin}/wall/${code}${new URL(displayUrl).hash}`));
  await photograph(page, new URL("wall.webp", FOLDER));
  await crowd.leave();
}

for (const [name, take] of Object.entries({ roost, room, wall })) {
  if (process.argv.length === 2 || process.argv.includes(name))
    await inStudio(take, "http://flockroom.example/");
}
