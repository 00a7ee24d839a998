import { chooseScenario } from "../../server/room/flock/scenario-choice.ts";
import { DEFAULT_LIMITS, FRAMES_PER_SECOND } from "../../shared/protocol/limits.ts";
import type { Weights } from "../../shared/scenario/weights.ts";
import { busyCrowd } from "./busy.ts";
import { HeadlessRoom } from "./headless-room.ts";
import { cover, type FlockMeasures, mean, measureFlock } from "./measures.ts";

/** The flock forms alone, then has this long to feel the crowd before anything is measured. */
const FORMING_SECONDS = 15;
const SETTLING_SECONDS = 15;
const MEASURED_SECONDS = 60;

export interface Trial {
  preset: string;
  people: number;
  seed: number;
  /** What everybody votes. Without it nobody votes. */
  vote?: Weights;
}

export type CrowdMeasures = FlockMeasures & { cover: number };

/** Lends `work` a room in which the busy crowd has settled in. */
export async function withBusyRoom<T>(
  { preset, people, seed, vote }: Trial,
  work: (room: HeadlessRoom) => Promise<T>,
): Promise<T> {
  const room = await HeadlessRoom.open({ ...chooseScenario({ preset }, DEFAULT_LIMITS), seed });
  try {
    await room.fly(FORMING_SECONDS);
    await room.join(busyCrowd(people, seed));
    if (vote) await room.join([({ seconds }, send) => void (seconds < 1 && send("vote", vote))]);
    await room.fly(SETTLING_SECONDS);
    return await work(room);
  } finally {
    await room.close();
  }
}

/** The mean of each measure, taken once per second. */
export function measureTrial(trial: Trial, seconds = MEASURED_SECONDS): Promise<CrowdMeasures> {
  return withBusyRoom(trial, async (room) => {
    const samples: FlockMeasures[] = [];
    await room.fly(seconds, (flown) => {
      if (Math.round(flown * FRAMES_PER_SECOND) % FRAMES_PER_SECOND !== 0) return;
      samples.push(measureFlock(room.previousFrame, room.frame, room.stage));
    });
    const over = (name: keyof FlockMeasures): number =>
      mean(samples.map((sample) => sample[name]).filter((value) => !Number.isNaN(value)));
    return {
      cover: cover(Object.values(room.state.obstacles), room.stage),
      heaped: over("heaped"),
      led: over("led"),
      localOrder: over("localOrder"),
      followerSpacing: over("followerSpacing"),
      freeSpacing: over("freeSpacing"),
      outside: over("outside"),
    };
  });
}
