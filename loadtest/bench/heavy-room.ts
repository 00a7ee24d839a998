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
    let peakBytes = 0;
    for (let second = 0; second < SECONDS; second++) {
      await sleep(1000);
      peakBytes = Math.max(peakBytes, (await bed.metrics()).process_resident_memory_bytes);
    }
    const gaps = heavy.measures.frameGapMs;
    yield {
      measure: `A room of ${figure(BIRDS)} birds`,
      value: (TICKS_PER_FRAME * 1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap),
      unit: "ticks a second",
      target: { atLeast: 29.7 },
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
