// Photographs presets on the real wall page, for the create-room page.
// After `npm run build`: npx tsx scripts/preset-pictures.ts [PRESET...]
// Set CHROMIUM if the browser is not at /usr/bin/chromium.
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import { type Browser, chromium, type Page } from "playwright-core";
import { startServer } from "../server/http/server.ts";
import type { CreatedRoom } from "../shared/protocol/api.ts";
import { DEFAULT_LIMITS, FRAMES_PER_SECOND } from "../shared/protocol/limits.ts";
import { PRESETS } from "../shared/scenario/presets.ts";

const FOLDER = new URL("../client/public/presets/", import.meta.url);
const SCREEN = { width: 960, height: 540 };
const PICTURE_WIDTH = 640;
/** How long a flock flies before its picture is taken. */
const SETTLING_MESSAGES = 16 * FRAMES_PER_SECOND;
const PAGES_AT_ONCE = 5;
/** Enough for the trails to grow and the camera to arrive. */
const DRAWN_FRAMES = 12;

/** Drawing in software is slow enough to make the view thin its flock, so none is done until `develop()`. */
const HOLD_FRAMES = `{
  const request = requestAnimationFrame;
  let release;
  const released = new Promise((resolve) => (release = resolve));
  window.requestAnimationFrame = (callback) => void released.then(() => request(callback));
  window.develop = async () => {
    release();
    while (!document.querySelector(".sky[aria-busy=false]")) await new Promise(request);
    document.body.style.visibility = "hidden";
    document.querySelector(".sky canvas").style.visibility = "visible";
    for (let frame = 0; frame < ${DRAWN_FRAMES}; frame++) await new Promise(request);
  };
}`;

async function settledWall(browser: Browser, origin: string, preset: string): Promise<Page> {
  const response = await fetch(`${origin}/api/rooms`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ preset }),
  });
  if (!response.ok) throw new Error(`No room for "${preset}": ${await response.text()}`);
  const { code } = (await response.json()) as CreatedRoom;
  const page = await browser.newPage({ viewport: SCREEN });
  await page.addInitScript(HOLD_FRAMES);
  page.setDefaultTimeout(120_000);
  const [socket] = await Promise.all([page.waitForEvent("websocket"), page.goto(`${origin}/wall/${code}`)]);
  for (let received = 0; received < SETTLING_MESSAGES; received++) await socket.waitForEvent("framereceived");
  return page;
}

async function photograph(page: Page): Promise<Buffer> {
  await page.evaluate("develop()");
  const devtools = await page.context().newCDPSession(page);
  const { data } = await devtools.send("Page.captureScreenshot", {
    format: "webp",
    quality: 82,
    clip: { x: 0, y: 0, ...SCREEN, scale: PICTURE_WIDTH / SCREEN.width },
  });
  await page.close();
  return Buffer.from(data, "base64");
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PRESETS);
const data = await mkdtemp(join(tmpdir(), "flockroom-"));
const log = pino({ level: "error" });
const server = await startServer({ port: 0, host: "127.0.0.1", data, limits: DEFAULT_LIMITS, log });
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--enable-unsafe-swiftshader"],
});
try {
  await mkdir(FOLDER, { recursive: true });
  while (names.length > 0) {
    const batch = names.splice(0, PAGES_AT_ONCE);
    const pages = await Promise.all(
      batch.map((name) => settledWall(browser, `http://127.0.0.1:${server.port}`, name)),
    );
    for (const [index, name] of batch.entries()) {
      await writeFile(new URL(`${name}.webp`, FOLDER), await photograph(pages[index]));
      console.log(`${name}.webp`);
    }
  }
} finally {
  await browser.close();
  await server.close();
  await rm(data, { recursive: true, force: true });
}
