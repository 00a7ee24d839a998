import { setTimeout as sleep } from "node:timers/promises";
import { TICKS_PER_FRAME } from "../../shared/protocol/limits.ts";
import { Crowd } from "../driver/crowd.ts";
import { MEGABYTE } from "../driver/run-workload.ts";
import { TestBed } from "../driver/test-bed.ts";
import { partFor } from "../participant.ts";
import { WORKLOADS } from "../workloads.ts";
import { figure, quantile, type Row } from "./measure.ts";

const BIRDS = 100_000;
/** The density of a settled flock in the other benchmarks. */
const SIDE = Math.round(Math.sqrt(BIRDS * 2950));
const SECONDS = 40;

interface Sample {
  atSeconds: number;
  /** From the start of each update until its frame was sent and recorded. The small room's time counts too. */
  busySeconds: number;
  bytes: number;
}

async function sampleOf(bed: TestBed): Promise<Sample> {
  const metrics = await bed.metrics();
  return {
    atSeconds: performance.now() / 1000,
    busySeconds: metrics.flockroom_tick_seconds_total,
    bytes: metrics.process_resident_memory_bytes,
  };
}

function spareBetween(first: Sample, last: Sample): number {
  return 1 - (last.busySeconds - first.busySeconds) / (last.atSeconds - first.atSeconds);
}

/** A real server with the largest flock, recording, and a small room beside it. */
export async function* heavyRoom(): AsyncGenerator<Row> {
  const bed = await TestBed.start();
  const [heavy, small] = [new Crowd(bed.root), new Crowd(bed.root)];
  try {
    for (const [crowd, birds, world] of [
      [heavy, BIRDS, { width: SIDE, height: SIDE }],
      [small, WORKLOADS.class.birds, WORKLOADS.class.world],
    ] as const) {
      const { code } = await bed.createRoom({
        mode: "classroom",
        scenario: { model: "classic", birds, world },
      });
      await crowd.join(code, partFor(0, world, performance.now()));
    }
    // Starting the flock is not one of its ticks.
    for (let wait = 0; wait < 300 && heavy.measures.joinMs.length === 0; wait++) await sleep(100);
    const samples = [await sampleOf(bed)];
    for (let second = 0; second < SECONDS; second++) {
      await sleep(1000);
      samples.push(await sampleOf(bed));
    }
    const peakBytes = Math.max(...samples.map(({ bytes }) => bytes));
    const eachSecond = samples.slice(1).map((sample, at) => spareBetween(samples[at], sample));
    const gaps = heavy.measures.frameGapMs;
    yield {
      measure: `A room of ${figure(BIRDS)} birds`,
      value: (TICKS_PER_FRAME * 1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap),
      unit: "ticks a second",
      target: { atLeast: 29.7 },
    };
    yield {
      measure: "Share of each of its ticks to spare",
      value: 100 * spareBetween(samples[0], samples[SECONDS]),
      unit: "%",
      target: { atLeast: 33.4 },
      detail: `${figure(100 * quantile(eachSecond, 0.1))}% or more in nine seconds of ten`,
    };
    yield {
      measure: "Gap between frames of a small room beside it",
      value: quantile(small.measures.frameGapMs, 0.99),
      unit: "ms at p99",
      detail: `median ${figure(quantile(small.measures.frameGapMs, 0.5))} ms`,
    };
    yield {
      measure: "Server memory with both rooms",
      value: peakBytes / MEGABYTE,
      unit: "MB at its peak",
      target: { atMost: 300 },
    };
  } finally {
    heavy.disperse();
    small.disperse();
    await bed.stop();
  }
}
