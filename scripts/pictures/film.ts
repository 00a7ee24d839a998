import type { Page } from "playwright-core";

/** Slower frames would make the page give up birds. */
const FRAME_MS = 40;

/**
 * Drawing in software cannot keep up with the stream, so the page gets a clock of its own. `advance` moves it
 * on, hands over the messages that had arrived by then, and draws only its last frame.
 */
export const OWN_CLOCK = `{
  const realNow = performance.now.bind(performance);
  const waiting = [];
  let callbacks = [];
  let now;
  performance.now = () => now ?? realNow();
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (callback) => (now ? callbacks.push(callback) : request(callback));
  const { set } = Object.getOwnPropertyDescriptor(WebSocket.prototype, "onmessage");
  Object.defineProperty(WebSocket.prototype, "onmessage", {
    set(listener) {
      set.call(this, (event) => (now ? waiting.push({ at: realNow(), event, listener }) : listener(event)));
    },
  });
  let draws = true;
  for (const name of ["clear", "drawArrays", "drawElements"]) {
    const draw = WebGLRenderingContext.prototype[name];
    WebGLRenderingContext.prototype[name] = function (...values) {
      if (draws) draw.apply(this, values);
    };
  }
  window.advance = async (ms) => {
    for (let frames = Math.ceil(ms / ${FRAME_MS}), left = frames; left > 0; left--) {
      draws = left === 1;
      await frame(ms / frames);
    }
  };
  const frame = async (ms) => {
    const until = (now ??= realNow()) + ms;
    while (!(waiting.at(-1)?.at > until)) await new Promise((resolve) => setTimeout(resolve, 20));
    while (waiting[0].at <= until) {
      const { at, event, listener } = waiting.shift();
      now = Math.max(now, at);
      listener(event);
    }
    now = until;
    for (const callback of callbacks.splice(0)) callback(now);
  };
}`;

export interface Shot {
  /** How long the flock flies before the first picture. */
  afterSeconds: number;
  pictures: number;
  msApart: number;
  quality: number;
}

/** Consecutive WebP pictures of a page that has `OWN_CLOCK`. */
export async function film(
  page: Page,
  { afterSeconds, pictures, msApart, quality }: Shot,
): Promise<Buffer[]> {
  await page.waitForSelector(".flock-canvas[aria-busy=false]", { state: "attached" });
  await page.evaluate(`advance(${afterSeconds * 1000})`);
  const devtools = await page.context().newCDPSession(page);
  const taken: Buffer[] = [];
  while (taken.length < pictures) {
    await page.evaluate(`advance(${msApart})`);
    const { data } = await devtools.send("Page.captureScreenshot", { format: "webp", quality });
    taken.push(Buffer.from(data, "base64"));
  }
  return taken;
}
