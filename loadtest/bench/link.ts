// The stream over bad links.
import { setTimeout as sleep } from "node:timers/promises";
import { FRAMES_PER_SECOND } from "../../shared/protocol/limits.ts";
import { type Shape, ShapedLink } from "../driver/shaped-link.ts";
import { TestBed } from "../driver/test-bed.ts";
import { Viewer } from "../driver/viewer.ts";
import { glide } from "./link-glide.ts";
import { figure, type Row } from "./measure.ts";

const SETTLING_MS = 6000;
/** Uneven, so that the pauses meet every phase of the pacing's own rhythms. */
const MS_BEFORE_PAUSES = [3100, 2300, 3700, 1900, 2900, 4300, 2600, 3400, 1500, 4000];
const PATIENCE_MS = 60_000;

const flockOf = (birds: number): object => {
  const side = Math.round(Math.sqrt(birds * 2950));
  return { scenario: { model: "classic", birds, world: { width: side, height: side } } };
};

interface Setting {
  host: Viewer;
  link: ShapedLink;
  viewer: Viewer;
}

async function* over(
  bed: TestBed,
  room: object,
  shape: Shape,
  adaptive: boolean,
  measure: (setting: Setting) => AsyncIterable<Row>,
): AsyncIterable<Row> {
  const { code, hostKey } = await bed.createRoom(room);
  const host = await Viewer.join(bed.root, code, { hostKey, watch: true, blocks: 0 });
  const link = await ShapedLink.open(bed.root, shape);
  const viewer = await Viewer.join(link.root, code, { adaptive });
  try {
    yield* measure({ host, link, viewer });
  } finally {
    await link.close();
    await host.room.leave();
  }
}

async function secondsUntil(holds: () => boolean): Promise<number> {
  const began = performance.now();
  while (!holds() && performance.now() - began < PATIENCE_MS) await sleep(5);
  return (performance.now() - began) / 1000;
}

/** Gives each pause's delay, and the frames that came per second of flight. */
async function pauseOften({ host, viewer }: Setting): Promise<{ delays: number[]; perSecond: number }> {
  await sleep(SETTLING_MS);
  const delays: number[] = [];
  let frames = 0;
  for (const ms of MS_BEFORE_PAUSES) {
    const before = viewer.frames;
    await sleep(ms);
    frames += viewer.frames - before;
    const { pauses } = viewer;
    const arrival = secondsUntil(() => viewer.pauses > pauses);
    host.room.send("host:pause");
    // Resuming at once keeps the link as full as it was.
    await secondsUntil(() => host.room.state.paused);
    host.room.send("host:resume");
    delays.push(await arrival);
  }
  return { delays, perSecond: (1000 * frames) / MS_BEFORE_PAUSES.reduce((sum, ms) => sum + ms) };
}

const slowestOf = (measure: string, delays: number[], atMost: number): Row => ({
  measure,
  value: Math.max(...delays),
  unit: "s",
  target: { atMost },
  detail: `in order: ${delays.map((delay) => delay.toFixed(1)).join(", ")}`,
});

async function* recovery(who: string, { link, viewer }: Setting): AsyncIterable<Row> {
  link.shape = {};
  const seconds = await secondsUntil(() => viewer.hasEveryBird && viewer.deltasRunning >= FRAMES_PER_SECOND);
  yield { measure: `${who}: every bird again, in deltas`, value: seconds, unit: "s", target: { atMost: 15 } };
}

export async function* link(): AsyncIterable<Row> {
  const bed = await TestBed.start();
  try {
    yield* over(bed, { preset: "multitude" }, { bytesPerSecond: 10_000 }, true, async function* (setting) {
      const { delays, perSecond } = await pauseOften(setting);
      const detail = `${setting.viewer.frame?.birds.count} birds`;
      yield {
        measure: "Page at 10 kB/s, 10,000 birds: frames",
        value: perSecond,
        unit: "per second",
        target: { atLeast: 12 },
        detail,
      };
      yield slowestOf("The same: slowest pause", delays, 1);
      yield* recovery("The same link recovers", setting);
      setting.link.shape = { bytesPerSecond: 10_000 };
      yield slowestOf("It falls to 10 kB/s again: slowest pause", (await pauseOften(setting)).delays, 1);
    });
    yield* over(bed, flockOf(4000), { bytesPerSecond: 15_000 }, false, async function* (setting) {
      const { delays, perSecond } = await pauseOften(setting);
      yield slowestOf("Program at 15 kB/s, 4,000 birds: slowest pause", delays, 4);
      yield { measure: "The same: frames", value: perSecond, unit: "per second" };
      yield* recovery("The same link recovers", setting);
    });
    yield* over(bed, { preset: "meadow" }, { roundTripMs: 200, jitterMs: 80 }, true, ({ viewer }) =>
      glide(viewer),
    );
    // This goes last, since a server that it overloads takes no new rooms for a while.
    yield* over(bed, flockOf(100_000), { bytesPerSecond: 50_000 }, true, async function* (setting) {
      const { viewer } = setting;
      await sleep(20_000);
      const detail = `${figure(viewer.frame?.birds.count ?? 0)} birds after 20 s`;
      yield {
        measure: "Page at 50 kB/s joins 100,000 birds: first birds",
        value: viewer.secondsToBirds,
        unit: "s",
        target: { atMost: 3 },
        detail,
      };
      yield {
        measure: "The same: drops",
        value: Number(!viewer.room.connection.isOpen),
        unit: "",
        target: { atMost: 0 },
      };
      yield* recovery("The same link recovers", setting);
    });
  } finally {
    await bed.stop();
  }
}
