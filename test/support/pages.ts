import { AxeBuilder } from "@axe-core/playwright";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { FrameDecoder } from "../../shared/codec/decoder.ts";
import { INSECURE_HOST, launchBrowser } from "./browser.ts";
import { startTestServer } from "./server.ts";

/** Small, because WebGL runs in software; wide enough that an 800 x 600 world opens whole. */
export const SMALL_SCREEN = { width: 560, height: 540 };
export const PHONE = { width: 390, height: 844 };

export const JOIN_BUDGET_BYTES = 100_000;

const PATIENCE_MS = 90_000;

/** Runs in the page. Drawing in software takes every core it can get; a few frames a second are enough. */
function drawSparingly() {
  const nextFrame = requestAnimationFrame.bind(window);
  window.requestAnimationFrame = (draw) => setTimeout(() => nextFrame(draw), 150);
  window.cancelAnimationFrame = (timer) => clearTimeout(timer);
}

/**
 * Gives a suite a server and Chromium. Pages open on plain HTTP outside a secure context, as on a
 * school's network, and any uncaught error or breach of the content security policy fails the test.
 */
export function useSite(serverOptions, browserArgs) {
  const contexts = [];
  const errors = [];
  const site = {
    server: undefined,
    browser: undefined,
    address: (path) => `${site.server.url.replace("127.0.0.1", INSECURE_HOST)}/${path}`,
    /** A browser of its own, with its own storage. */
    async device(options) {
      const context = await site.browser.newContext({
        viewport: SMALL_SCREEN,
        locale: "en",
        reducedMotion: "reduce",
        ...options,
      });
      context.setDefaultTimeout(PATIENCE_MS);
      await context.addInitScript(drawSparingly);
      context.on("weberror", (error) => errors.push(error.error().stack));
      context.on(
        "console",
        (line) => /Content.Security.Policy/i.test(line.text()) && errors.push(line.text()),
      );
      contexts.push(context);
      return context;
    },
    async open(path, device) {
      const page = await (device ?? (await site.device())).newPage();
      await page.goto(path.startsWith("http") ? path : site.address(path));
      return page;
    },
    async join(code, name, device) {
      const page = await site.open(`join/${code}`, device);
      await enterAs(page, name);
      return page;
    },
  };

  beforeAll(async () => {
    [site.server, site.browser] = await Promise.all([
      startTestServer(serverOptions),
      launchBrowser(browserArgs),
    ]);
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await site.browser?.close();
    await site.server?.close();
  });
  return site;
}

export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
export const choose = (page, name) => page.getByRole("radio", { name, exact: true }).check();
export const linkStatus = (page, status) => page.locator(`.link-status[data-status=${status}]`).waitFor();

export async function enterAs(page, name) {
  await page.getByLabel("Your name").fill(name);
  await button(page, "Join").click();
  await skyShown(page);
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Reaches a control as a keyboard does, and fails if Tab never gets there. */
export async function tabTo(page, control) {
  for (let presses = 0; presses < 60; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await press(page, "Tab");
  }
  throw new Error(`Tab never reached ${control}`);
}

/** Keeps `birds` at the number in the latest frame that came over a device's sockets. */
export function watchFrames(device) {
  const seen = { birds: undefined };
  const decoder = new FrameDecoder();
  const read = ({ payload }) => {
    // One byte of protocol and one of length come before a message's type.
    if (payload.toString("latin1", 2, 7) === "flock")
      seen.birds = decoder.decode(payload.subarray(7)).birds.count;
  };
  device.on("page", (page) => page.on("websocket", (socket) => socket.on("framereceived", read)));
  return seen;
}

export function skyShown(page) {
  return page.locator(".flock-canvas:not([aria-busy=true]) canvas").first().waitFor();
}

/** Where a point of a 2D world is on the page, while the camera shows the whole sky. */
export async function pixelOf(page, world, { x, y }) {
  const box = await page.locator(".flock-canvas").boundingBox();
  const scale = Math.min(box.width / world.width, box.height / world.height);
  return {
    x: box.x + box.width / 2 + (x - world.width / 2) * scale,
    y: box.y + box.height / 2 + (y - world.height / 2) * scale,
  };
}

export async function pressSky(page, world, point) {
  const { x, y } = await pixelOf(page, world, point);
  await page.mouse.click(x, y);
}

/** The median red, green and blue of a small square of the page, which a passing bird does not change. */
export async function colourAround(page, { x, y }, side = 12) {
  const png = await page.screenshot({
    clip: { x: x - side / 2, y: y - side / 2, width: side, height: side },
  });
  return page.evaluate(
    async (bytes) => {
      const picture = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const pen = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
      pen.drawImage(picture, 0, 0);
      const { data } = pen.getImageData(0, 0, picture.width, picture.height);
      return [0, 1, 2].map((channel) => data.filter((_, i) => i % 4 === channel).sort()[data.length >> 3]);
    },
    [...png],
  );
}

export async function accessibilityViolations(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" | ")}`);
}
