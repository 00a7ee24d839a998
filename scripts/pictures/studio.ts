import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import type { Page } from "playwright-core";
import { launchChromium } from "../../loadtest/driver/chromium.ts";
import { post } from "../../loadtest/driver/test-bed.ts";
import { startServer } from "../../server/http/server.ts";
import type { CreatedRoom } from "../../shared/protocol/api.ts";
import { DEFAULT_LIMITS, FRAMES_PER_SECOND } from "../../shared/protocol/limits.ts";

/** Enough for the trails to grow, the camera to arrive and the labels to find their places. */
const EXPOSURE_MS = 3000;

/** Drawing in software is slow enough to make the view shed quality, so it draws only during `develop()`. */
const HOLD_FRAMES = `{
  const request = requestAnimationFrame;
  const frame = () => new Promise(request);
  let release;
  let released = new Promise((resolve) => (release = resolve));
  window.requestAnimationFrame = (callback) => void released.then(() => request(callback));
  window.develop = async () => {
    release();
    while (!document.querySelector(".flock-canvas[aria-busy=false]")) await frame();
    await frame();
    const until = (await frame()) + ${EXPOSURE_MS};
    while ((await frame()) < until);
    released = new Promise(() => {});
    for (const animation of document.getAnimations()) animation.cancel();
  };
}`;

const SKY_ALONE = `
  * { visibility: hidden !important }
  .flock-canvas { position: fixed !important; inset: 0 }
  .flock-canvas canvas { visibility: visible !important }`;

export interface Screen {
  width: number;
  height: number;
}

export interface Studio {
  origin: string;
  createRoom(request: object): Promise<CreatedRoom>;
  /** A page that draws nothing until it is photographed, unless another script times its drawing. */
  newPage(viewport: Screen, timing?: string): Promise<Page>;
}

/** Lends `work` a server on loopback and a browser. `publicUrl` is the address that the pages hand out. */
export async function inStudio(work: (studio: Studio) => Promise<void>, publicUrl?: string): Promise<void> {
  const data = await mkdtemp(join(tmpdir(), "flockroom-"));
  const server = await startServer({
    port: 0,
    host: "127.0.0.1",
    data,
    publicUrl,
    limits: DEFAULT_LIMITS,
    log: pino({ level: "error" }),
  });
  const origin = `http://127.0.0.1:${server.port}`;
  const browser = await launchChromium();
  try {
    await work({
      origin,
      createRoom: (request) => post(`${origin}/api/rooms`, request),
      async newPage(viewport, timing = HOLD_FRAMES) {
        const page = await browser.newPage({ viewport, locale: "en" });
        await page.addInitScript(timing);
        page.setDefaultTimeout(120_000);
        return page;
      },
    });
  } finally {
    await browser.close();
    await server.close();
    await rm(data, { recursive: true, force: true });
  }
}

/** Lets the flock fly for about this long after `enter` has brought the page into its room. */
export async function settle(page: Page, seconds: number, enter: () => Promise<unknown>): Promise<void> {
  const [socket] = await Promise.all([page.waitForEvent("websocket"), enter()]);
  for (let received = 0; received < seconds * FRAMES_PER_SECOND; received++)
    await socket.waitForEvent("framereceived");
}

export async function showSkyAlone(page: Page): Promise<void> {
  await page.evaluate(`{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(${JSON.stringify(SKY_ALONE)});
    document.adoptedStyleSheets = [sheet];
  }`);
}

/** Saves the page as a WebP picture, and closes it. */
export async function photograph(page: Page, file: URL, scale = 1): Promise<void> {
  await page.evaluate("develop()");
  const devtools = await page.context().newCDPSession(page);
  const { data } = await devtools.send("Page.captureScreenshot", {
    format: "webp",
    quality: 82,
    clip: { x: 0, y: 0, ...(page.viewportSize() as Screen), scale },
  });
  await page.close();
  await mkdir(new URL(".", file), { recursive: true });
  await writeFile(file, Buffer.from(data, "base64"));
  console.log(file.pathname.split("/").at(-1));
}
