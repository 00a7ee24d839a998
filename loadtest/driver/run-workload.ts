import { setTimeout as sleep } from "node:timers/promises";
import { quantile, type Row } from "../bench/measure.ts";
import { type Measure, partFor } from "../participant.ts";
import {
  LEAST_TICKS_PERCENT,
  P99_LIMITS,
  roomRequest,
  stayMs,
  ticksKeptPercent,
  type Workload,
} from "../workloads.ts";
import { Crowd } from "./crowd.ts";
import { builtDownloads } from "./phone-http.ts";
import { TestBed } from "./test-bed.ts";

export const MEGABYTE = 1_000_000;

/** Puts a workload on a fresh server. Everything is counted from before the first download. */
export async function* runWorkload(name: string, workload: Workload): AsyncGenerator<Row> {
  const downloads = builtDownloads(workload.mode);
  const bed = await TestBed.start();
  const crowd = new Crowd(bed.root, workload.mode !== "exhibit", downloads);
  try {
    const rooms = await Promise.all(
      Array.from({ length: workload.rooms }, () => bed.createRoom(roomRequest(workload))),
    );
    const [before, began, driverBefore] = [await bed.metrics(), performance.now(), process.cpuUsage()];
    const ends = began + workload.seconds * 1000;

    let [visits, shutOut] = [0, 0];
    async function attend(code: string, index: number): Promise<void> {
      do {
        visits++;
        const visitor = await crowd.join(code, partFor(index, workload.world, performance.now()));
        await sleep(stayMs(workload, ends - performance.now()));
        if (!visitor.participant.seated) shutOut++;
        if (performance.now() < ends - 1000) visitor.leave();
      } while (performance.now() < ends - 1000);
    }
    await Promise.all(
      rooms.flatMap(({ code }) => Array.from({ length: workload.people }, (_, index) => attend(code, index))),
    );

    const after = await bed.metrics();
    const seconds = (performance.now() - began) / 1000;
    const grown = (metric: string): number => after[metric] - before[metric];
    const { user, system } = process.cpuUsage(driverBefore);
    const { measures, counts } = crowd;
    const row = (measure: string, value: number, unit: string, rest?: Partial<Row>): Row => ({
      measure: `${name}: ${measure}`,
      value,
      unit,
      ...rest,
    });
    const spread = (measure: string, what: Measure): Row =>
      row(measure, quantile(measures[what], 0.99), "ms p99", {
        target: { atMost: P99_LIMITS[what] },
        detail: `median ${quantile(measures[what], 0.5).toFixed(0)} ms, of ${measures[what].length.toLocaleString("en")}`,
      });

    yield row("ticks", ticksKeptPercent(before, after), "%", { target: { atLeast: LEAST_TICKS_PERCENT } });
    yield row("dropped, refused or undecodable", counts.dropped + counts.refused + counts.undecodable, "", {
      target: { atMost: 0 },
      detail: `${counts.decoded.toLocaleString("en")} frames decoded`,
    });
    yield row("never got in", shutOut, "", { target: { atMost: 0 }, detail: `of ${visits}` });
    yield row("a phone's downloads", counts.pageBytes / visits / 1000, "kB", {
      detail: `${downloads("").flat().length} requests`,
    });
    yield spread("page and join", "joinMs");
    yield spread("input to echo", "echoMs");
    yield spread("gap between frames", "frameGapMs");
    yield row(
      "traffic to a participant",
      counts.bytes / seconds / (workload.rooms * workload.people) / 1000,
      "kB a second",
    );
    yield row("server CPU", (100 * grown("process_cpu_seconds_total")) / seconds, "% of a core", {
      detail: `the driver took ${((user + system) / 1e4 / seconds).toFixed(0)}%`,
    });
    yield row("server memory", after.process_resident_memory_bytes / MEGABYTE, "MB");
  } finally {
    crowd.disperse();
    await bed.stop();
  }
}
