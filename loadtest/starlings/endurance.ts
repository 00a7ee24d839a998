import { setTimeout as sleep } from "node:timers/promises";
import { chooseScenario } from "../../server/room/flock/scenario-choice.ts";
import { DEFAULT_LIMITS } from "../../shared/protocol/limits.ts";
import type { Row } from "../bench/measure.ts";
import { busyCrowd } from "../crowd/busy.ts";
import { HeadlessRoom } from "../crowd/headless-room.ts";
import { Crowd } from "../driver/crowd.ts";
import { TestBed } from "../driver/test-bed.ts";
import { partFor } from "../participant.ts";
import {
  EXTREME_VOTES,
  isFormed,
  LONGEST_SECONDS,
  type Recovery,
  recoveryFrom,
  shareOverRoost,
} from "./recovery.ts";

const SEED = 201;
const TRIAL_SECONDS = 45;
const COST_SECONDS = 30;

const scenarioOf = (preset: string): ReturnType<typeof chooseScenario> => ({
  ...chooseScenario({ preset }, DEFAULT_LIMITS),
  seed: SEED,
});

/** The worst of them counts. */
function rowsOf(what: string, recoveries: Recovery[]): Row[] {
  const all = (name: keyof Recovery): number[] => recoveries.map((recovery) => recovery[name]);
  return [
    {
      measure: `${what}: numbers that are not finite`,
      value: Math.max(...all("notFinite")),
      unit: "",
      target: { atMost: 0 },
    },
    { measure: `${what}: fewest over the roost`, value: 100 * Math.min(...all("overRoost")), unit: "%" },
    {
      measure: `${what}: time to form again`,
      value: Math.max(...all("seconds")),
      unit: "s",
      target: { atMost: 60 },
    },
  ];
}

async function recoveryFromCrowd(preset: string): Promise<Recovery> {
  const room = await HeadlessRoom.open(scenarioOf(preset));
  try {
    let overRoost = 1;
    const look = (): void => {
      overRoost = Math.min(overRoost, shareOverRoost(room.frame.birds, room.stage));
    };
    const people = await room.join(busyCrowd(30, SEED));
    await room.fly(TRIAL_SECONDS, look);
    for (const person of people) person.leave();
    const seconds = await room.fly(LONGEST_SECONDS, (flown) => {
      look();
      return Number.isInteger(flown) && isFormed(room.frame.birds, room.stage, room.metrics?.polarization);
    });
    return {
      overRoost,
      seconds,
      notFinite: Object.values(room.metrics ?? {}).filter((value) => !Number.isFinite(value)).length,
    };
  } finally {
    await room.close();
  }
}

/** What votes, a crowd and time do to the `wings` model. */
export async function* endurance(): AsyncIterable<Row> {
  const scenario = scenarioOf("wings");
  yield* rowsOf(
    "27 extreme votes",
    EXTREME_VOTES.map((vote) => recoveryFrom(scenario, vote, TRIAL_SECONDS)),
  );
  for (const preset of ["wings", "roost"])
    yield* rowsOf(`Busy crowd on ${preset}`, [await recoveryFromCrowd(preset)]);
  yield* rowsOf("An hour alone", [recoveryFrom(scenario, scenario.weights, 3600)]);
}

/** The whole of a real server, with one client that takes every bird as a wall does. */
export async function* roostCost(): AsyncIterable<Row> {
  const bed = await TestBed.start();
  const crowd = new Crowd(bed.root);
  try {
    const { code } = await bed.createRoom({ preset: "roost" });
    await crowd.join(
      code,
      { ...partFor(1, scenarioOf("roost").world, performance.now()), idle: true },
      { watch: true, rolls: true },
    );
    // The compiler's work is no part of the flight.
    await sleep(5000);
    const [before, began, bytes] = [await bed.metrics(), performance.now(), crowd.counts.bytes];
    await sleep(COST_SECONDS * 1000);
    const [after, seconds] = [await bed.metrics(), (performance.now() - began) / 1000];
    const perSecond = (metric: string): number => (after[metric] - before[metric]) / seconds;
    yield {
      measure: "The server with roost",
      value: 100 * perSecond("process_cpu_seconds_total"),
      unit: "% of a core",
      target: { atMost: 50 },
    };
    yield {
      measure: "Its pace",
      value: perSecond("flockroom_ticks_total"),
      unit: "ticks per second",
      target: { atLeast: 29.7 },
    };
    yield {
      measure: "Its stream, with rolls",
      value: (crowd.counts.bytes - bytes) / seconds / 1000,
      unit: "kB per second",
    };
  } finally {
    crowd.disperse();
    await bed.stop();
  }
}
