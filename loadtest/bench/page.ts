import { setTimeout as sleep } from "node:timers/promises";
import type { Browser } from "playwright-core";
import { launchChromium } from "../driver/chromium.ts";
import { TestBed } from "../driver/test-bed.ts";
import { earlierBuild, earlierCommit } from "./earlier-build.ts";
import { figure, type Row, ratioOf } from "./measure.ts";

const BIRDS = 10_000;
const PAIRS = 11;
const SAMPLE_MS = 700;
const INDICES_PER_BIRD = 6;

/** Counts frames and what they would draw, and draws nothing. */
const COUNT_ONLY = `{
  const counts = (window.counts = { frames: 0, indices: 0 });
  for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
    prototype.drawElements = (_mode, indices) => void (counts.indices += indices);
    prototype.drawArrays = prototype.bufferSubData = prototype.clear = () => {};
  }
  const request = requestAnimationFrame;
  const count = () => (counts.frames++, request(count));
  request(count);
}`;

/** Opens a build's page on its own server. Gives a way to sample its script's CPU time per frame. */
async function watch(browser: Browser, bed: TestBed): Promise<() => Promise<number>> {
  const { code } = await bed.createRoom({ preset: "multitude" });
  const page = await browser.newPage({ viewport: { width: 800, height: 560 }, locale: "en" });
  await page.addInitScript(COUNT_ONLY);
  await page.goto(`${bed.root}/join/${code}`);
  await page.getByRole("button", { name: "Join" }).click();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const read = async (): Promise<{ frames: number; indices: number; seconds: number }> => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    const seconds = metrics.find(({ name }) => name === "ScriptDuration")?.value ?? Number.NaN;
    return { ...(await page.evaluate<{ frames: number; indices: number }>("counts")), seconds };
  };
  // A page starts with a few birds, and the flock spills a little over the screen's edges.
  return async () => {
    for (let tries = 0; tries < 30; tries++) {
      const before = await read();
      await sleep(SAMPLE_MS);
      const after = await read();
      const frames = after.frames - before.frames;
      const birds = (after.indices - before.indices) / frames / INDICES_PER_BIRD;
      if (birds > 0.95 * BIRDS) return (1000 * (after.seconds - before.seconds)) / frames;
    }
    throw new Error("The page does not show the whole flock. Is the machine busy?");
  };
}

/** The page's own work for each frame against an earlier commit's, decoding included and drawing left out. */
export async function* page(): AsyncIterable<Row> {
  const beds = [await TestBed.start(), await TestBed.start([], earlierBuild())];
  const browser = await launchChromium();
  try {
    const [now, earlier] = await Promise.all(beds.map((bed) => watch(browser, bed)));
    const pairs: [number, number][] = [];
    for (let pair = -2; pair < PAIRS; pair++) pairs.push([await now(), await earlier()]);
    const { value, spread, times } = ratioOf(pairs.slice(-PAIRS));
    yield {
      measure: `The page's work per frame against ${earlierCommit()}, ${figure(BIRDS)} birds`,
      value,
      unit: "times as long",
      target: { atMost: 0.6 },
      detail: `${spread}; ${figure(times[0])} ms against ${figure(times[1])}`,
    };
  } finally {
    await browser.close();
    await Promise.all(beds.map((bed) => bed.stop()));
  }
}
