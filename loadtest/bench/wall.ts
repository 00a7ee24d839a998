import { setTimeout as sleep } from "node:timers/promises";
import { launchChromium } from "../driver/chromium.ts";
import { Crowd } from "../driver/crowd.ts";
import { MEGABYTE } from "../driver/run-workload.ts";
import { partFor } from "../participant.ts";
import { CORNER, startFastBed } from "./day.ts";
import { figure, type Row } from "./measure.ts";

/** A stop of the tour then takes three and a half seconds. */
const SPEED = 30;
const ROUNDS = 5;
const VISITORS_A_ROUND = 60;
const ARRIVAL_MS = 150;
const VISIT_MS = 1500;
/** The heap depends on the preset on show, so it is always weighed at this stop of the tour. */
const LAST_STOP = "Meadow";

/** The wall page in Chromium through rounds of visitors, each followed by the whole tour. */
export async function* wall(): AsyncGenerator<Row> {
  const [bed, browser] = await Promise.all([startFastBed(SPEED), launchChromium()]);
  const crowd = new Crowd(bed.root, false);
  try {
    const { code, displayUrl } = await bed.createRoom({ mode: "exhibit" });
    // Small, since a machine without a graphics card draws every pixel in software.
    const page = await browser.newPage({ viewport: { width: 480, height: 270 }, locale: "en" });
    const devtools = await page.context().newCDPSession(page);
    let loads = 0;
    page.on("load", () => loads++);
    await page.goto(displayUrl);

    // Not a locator's own waiting, whose handles would keep elements alive.
    const shown = (selector: string, property: string): Promise<string> =>
      page.evaluate(`document.querySelector("${selector}")?.${property} ?? ""`);
    const reachStop = async (wanted: (title: string) => boolean): Promise<void> => {
      while (!wanted(await shown(".wall-title span", "textContent"))) await sleep(100);
    };
    async function visit(index: number): Promise<void> {
      const token = (await shown(".qr-code", "ariaLabel")).split("?t=")[1];
      const part = { ...partFor(index, CORNER, 0), hurried: true };
      // A visitor is turned away when the wall is so slow that its code has gone stale.
      const visitor = await crowd.join(code, part, { token, blocks: 0 }).catch(() => undefined);
      await sleep(VISIT_MS);
      visitor?.leave();
    }

    const rounds: { heap: number; nodes: number }[] = [];
    while (rounds.length < ROUNDS) {
      const visits: Promise<void>[] = [];
      while (visits.length < VISITORS_A_ROUND) {
        visits.push(visit(visits.length));
        await sleep(ARRIVAL_MS);
      }
      await Promise.all(visits);
      await reachStop((title) => title !== "" && title !== LAST_STOP);
      await reachStop((title) => title === LAST_STOP);
      await devtools.send("HeapProfiler.collectGarbage");
      const { usedSize } = await devtools.send("Runtime.getHeapUsage");
      const { nodes } = await devtools.send("Memory.getDOMCounters");
      rounds.push({ heap: usedSize / MEGABYTE, nodes });
    }
    if (loads > 1) throw new Error("The wall reloaded itself, which would hide a leak.");

    const [first, last] = [rounds[0], rounds[ROUNDS - 1]];
    yield {
      measure: `Wall page's heap after ${ROUNDS} tours and ${figure(crowd.measures.joinMs.length)} visitors`,
      value: last.heap / first.heap,
      unit: "times the first tour's",
      target: { atMost: 1.1 },
      detail: `${rounds.map(({ heap }) => figure(heap)).join(", ")} MB; ${last.nodes} DOM nodes against ${first.nodes}`,
    };
  } finally {
    crowd.disperse();
    await Promise.all([browser.close(), bed.stop()]);
  }
}
