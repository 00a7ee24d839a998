import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Crowd } from "../driver/crowd.ts";
import { MEGABYTE } from "../driver/run-workload.ts";
import { TestBed } from "../driver/test-bed.ts";
import { type Part, partFor } from "../participant.ts";
import { figure, type Row } from "./measure.ts";

const SPEED = 100;
const HOURS = 12;
const VISITORS_AN_HOUR = 450;
const MINUTE_MS = 60_000 / SPEED;
/** Everybody comes in the first part of each hour, which leaves the rest for the tour. */
const BUSY_MINUTES = 45;
/** Inside the world of every preset. */
export const CORNER = { width: 20, height: 20 };

/** A server whose calendar runs this many times as fast. */
export function startFastBed(speed: number): Promise<TestBed> {
  const clock = new URL(`./day-clock.mjs?speed=${speed}`, import.meta.url);
  return TestBed.start(["--expose-gc", "--import", clock.href]);
}

/** An exhibit's twelve-hour day on a real server, whose calendar runs a hundred times as fast. */
export async function* day(): AsyncGenerator<Row> {
  const bed = await startFastBed(SPEED);
  const crowd = new Crowd(bed.root, false);
  try {
    const { code, hostKey } = await bed.createRoom({ mode: "exhibit" });
    await crowd.join(code, { ...partFor(0, CORNER, 0), idle: true }, { watch: true, hostKey });

    // A third say goodbye, a third vanish, and a third stay on until they are released as idle.
    async function visit(index: number): Promise<void> {
      const part: Part = { ...partFor(index, CORNER, 0), hurried: true };
      const visitor = await crowd.join(code, part, { blocks: index % 2 });
      await sleep((1 + Math.random()) * MINUTE_MS);
      if (index % 3 < 2) visitor.leave(index % 3 === 1);
      else part.idle = true;
    }

    const hours: { heap: number; data: number }[] = [];
    while (hours.length < HOURS) {
      const visits: Promise<void>[] = [];
      while (visits.length < VISITORS_AN_HOUR) {
        visits.push(visit(visits.length));
        await sleep((BUSY_MINUTES * MINUTE_MS) / VISITORS_AN_HOUR);
      }
      await Promise.all([...visits, sleep((60 - BUSY_MINUTES) * MINUTE_MS)]);
      bed.process.send("heap");
      const [heap] = await once(bed.process, "message");
      hours.push({ heap: heap / MEGABYTE, data: bed.dataBytes / MEGABYTE });
    }

    const [first, last] = [hours[0], hours[HOURS - 1]];
    yield {
      measure: `Server heap after ${HOURS} hours and ${figure(crowd.measures.joinMs.length - 1)} visitors`,
      value: last.heap / first.heap,
      unit: "times the first hour's",
      target: { atMost: 1.1 },
      detail: `${figure(last.heap)} MB against ${figure(first.heap)} MB`,
    };
    yield {
      measure: "Data folder after that day",
      value: last.data,
      unit: "MB",
      detail: `${figure(first.data)} MB after the first hour, ${figure(Math.max(...hours.map(({ data }) => data)))} MB at most`,
    };
  } finally {
    crowd.disperse();
    await bed.stop();
  }
}
