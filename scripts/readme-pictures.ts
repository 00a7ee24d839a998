// Takes the README's screenshots. No two runs are alike, so look before keeping them.
// After `npm run build`: npx tsx scripts/readme-pictures.ts [room] [wall]
// Set CHROMIUM if the browser is not at /usr/bin/chromium.
import { circle, enter } from "./pictures/cast.ts";
import { inStudio, photograph, type Studio, settle } from "./pictures/studio.ts";

const FOLDER = new URL("../docs/images/", import.meta.url);
const OBSTACLES = [
  { x: 620, y: 620, radius: 55 },
  { x: 1260, y: 400, radius: 42 },
  { x: 1400, y: 730, radius: 32 },
];
/** Longer than a stop of the tour, so that the wall moves on to its first preset and names it. */
const TOUR_STOP_MS = 110_000;

async function room(studio: Studio): Promise<void> {
  const { code } = await studio.createRoom({});
  const [leader, hunter] = await Promise.all(
    ["Amber Wren", "Swift Kestrel"].map((name) => enter(studio.origin, code, { name })),
  );
  circle(leader, "leader", 0.24, 20);
  circle(hunter, "predator", 0.33, -15);
  for (const [index, obstacle] of OBSTACLES.entries())
    (index % 2 ? hunter : leader).send("obstacle:place", obstacle);
  const page = await studio.newPage({ width: 1366, height: 768 });
  await page.goto(`${studio.origin}/join/${code}`);
  await page.getByLabel("Your name").fill("Robin", { force: true });
  await settle(page, 22, () => page.keyboard.press("Enter"));
  await photograph(page, new URL("room.webp", FOLDER));
}

async function wall(studio: Studio): Promise<void> {
  const { code, displayUrl } = await studio.createRoom({ mode: "exhibit" });
  const page = await studio.newPage({ width: 1920, height: 1080 });
  await settle(page, 16, async () => {
    await page.goto(`${studio.origin}/wall/${code}${new URL(displayUrl).hash}`);
    await page.locator(".qr-code").waitFor();
    studio.skip(TOUR_STOP_MS);
  });
  await photograph(page, new URL("wall.webp", FOLDER));
}

for (const [name, take] of Object.entries({ room, wall })) {
  if (process.argv.length === 2 || process.argv.includes(name))
    await inStudio(take, "http://flockroom.example/");
}
