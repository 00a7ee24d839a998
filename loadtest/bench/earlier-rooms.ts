import { setTimeout as sleep } from "node:timers/promises";
import { TICKS_PER_SECOND } from "../../shared/protocol/limits.ts";
import { Crowd } from "../driver/crowd.ts";
import { TestBed } from "../driver/test-bed.ts";
import { partFor } from "../participant.ts";
import { roomRequest, WORKLOADS } from "../workloads.ts";
import { earlierBuild, earlierCommit, FIRST_RELEASE } from "./earlier-build.ts";
import { figure, type Row, ratioOf } from "./measure.ts";

/** Few enough that the first release's main thread has time to spare. */
const CLASSROOMS = 6;
const PAIRS = 7;
/** By then everybody has placed their obstacles, and the compiler has done most of its work. */
const WARM_UP_MS = 25_000;
const SETTLE_MS = 1000;
/** One round of votes, and one checkpoint. */
const SAMPLE_MS = 5000;

/** The CPU times are milliseconds for each second that a classroom flew. */
type Sample = Record<"mainThread" | "process" | "ticksKept", number>;

/** A server with the classrooms of the `rooms` workload, which stands still between its samples. */
class School {
  private readonly bed: TestBed;
  private readonly crowd: Crowd;

  constructor(bed: TestBed) {
    this.bed = bed;
    this.crowd = new Crowd(bed.root);
  }

  async fill(): Promise<void> {
    const { people, world } = WORKLOADS.rooms;
    const create = () => this.bed.createRoom(roomRequest(WORKLOADS.rooms));
    for (const { code } of await Promise.all(Array.from({ length: CLASSROOMS }, create))) {
      const parts = Array.from({ length: people }, (_, index) => partFor(index, world, performance.now()));
      await Promise.all(parts.map((part) => this.crowd.join(code, part)));
    }
  }

  setRunning(running: boolean): void {
    this.crowd.resting = !running;
    this.bed.process.kill(running ? "SIGCONT" : "SIGSTOP");
  }

  async sample(): Promise<Sample> {
    const { bed, crowd } = this;
    this.setRunning(true);
    await sleep(SETTLE_MS);
    const [before, mainThreadBefore] = [await bed.metrics(), bed.mainThreadMs];
    await sleep(SAMPLE_MS);
    const [after, mainThreadAfter] = [await bed.metrics(), bed.mainThreadMs];
    this.setRunning(false);
    const { dropped, refused } = crowd.counts;
    if (dropped + refused > 0) throw new Error(`${dropped} people were dropped, and ${refused} refused.`);
    const grown = (metric: string): number => after[metric] - before[metric];
    const ticks = grown("flockroom_ticks_total");
    const seconds = ticks / TICKS_PER_SECOND;
    return {
      mainThread: (mainThreadAfter - mainThreadBefore) / seconds,
      process: (1000 * grown("process_cpu_seconds_total")) / seconds,
      ticksKept: ticks / (ticks + grown("flockroom_missed_ticks_total")),
    };
  }

  async close(): Promise<void> {
    this.setRunning(true);
    this.crowd.disperse();
    await this.bed.stop();
  }
}

/** What a classroom costs today's server, against an earlier commit's. */
export async function* earlierRooms(): AsyncGenerator<Row> {
  if (process.platform !== "linux")
    throw new Error("Only Linux tells the CPU time of a server's main thread.");
  const build = earlierBuild();
  const [today, earlier] = [new School(await TestBed.start()), new School(await TestBed.start([], build))];
  const pairs: [Sample, Sample][] = [];
  try {
    await today.fill();
    await earlier.fill();
    await sleep(WARM_UP_MS);
    earlier.setRunning(false);
    while (pairs.length < PAIRS) pairs.push([await today.sample(), await earlier.sample()]);
  } finally {
    await Promise.all([today.close(), earlier.close()]);
  }
  const commit = earlierCommit();
  for (const [measure, what, atMost] of [
    ["Main-thread time", "mainThread", 0.4],
    ["All the server's CPU", "process", 0.65],
  ] as const) {
    const { value, spread, times } = ratioOf(pairs.map(([now, then]) => [now[what], then[what]]));
    yield {
      measure: `${measure} per classroom, against ${commit}`,
      value,
      unit: "times",
      target: commit === FIRST_RELEASE ? { atMost } : undefined,
      detail: `${spread}; ${figure(times[0])} against ${figure(times[1])} ms a second`,
    };
  }
  yield {
    measure: "Ticks kept in the worst sample of either",
    value: 100 * Math.min(...pairs.flat().map(({ ticksKept }) => ticksKept)),
    unit: "%",
    target: { atLeast: 99 },
    detail: "below this, a server was saturated",
  };
}
