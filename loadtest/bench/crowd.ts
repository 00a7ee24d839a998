import { TOUR } from "../../shared/scenario/presets.ts";
import { keenHunter, keenLeader } from "../crowd/keen.ts";
import { mean } from "../crowd/measures.ts";
import { type CrowdMeasures, measureTrial, type Trial, withBusyRoom } from "../crowd/trial.ts";
import { figure, type Row } from "./measure.ts";

const SEEDS = [1, 2, 3, 4, 5];
const FULL_ROOM = 30;
/** Somebody who tries is given this long, so that a miss still has a figure. */
const LONGEST_TRY_SECONDS = 60;

type Targets = { [Name in keyof CrowdMeasures]?: Row["target"] };

const MEADOW: [people: number, targets: Targets][] = [
  [0, {}],
  [3, { heaped: { atMost: 12 }, localOrder: { atLeast: 0.85 }, followerSpacing: { atLeast: 0.8 } }],
  [
    30,
    {
      cover: { atMost: 8 },
      heaped: { atMost: 12 },
      led: { atLeast: 20, atMost: 50 },
      localOrder: { atLeast: 0.78 },
    },
  ],
  [
    200,
    { cover: { atMost: 10 }, heaped: { atMost: 12 }, led: { atMost: 50 }, localOrder: { atLeast: 0.65 } },
  ],
];
const SHOWPIECE: Targets = { cover: { atMost: 10 }, led: { atMost: 50 } };
const NAMES = { cover: "cover", heaped: "heaped", led: "led", localOrder: "local order" } as const;

async function overSeeds<T>(run: (seed: number) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (const seed of SEEDS) results.push(await run(seed));
  return results;
}

const spread = (values: number[]): string =>
  `${figure(Math.min(...values))} to ${figure(Math.max(...values))} over ${values.length} seeds`;

async function* measures(trial: Omit<Trial, "seed">, targets: Targets): AsyncIterable<Row> {
  const results = await overSeeds((seed) => measureTrial({ ...trial, seed }));
  for (const name of Object.keys(NAMES) as (keyof typeof NAMES)[]) {
    const isShare = name !== "localOrder";
    // Nine geese seldom have three others in sight.
    const values = results.map((result) => result[name] * (isShare ? 100 : 1)).filter(Number.isFinite);
    if (values.length === 0) continue;
    yield {
      measure: `${trial.preset}, ${trial.people} people: ${NAMES[name]}`,
      value: mean(values),
      unit: isShare ? "%" : "",
      target: targets[name],
      detail: spread(values),
    };
  }
  const spacings = results
    .map((result) => result.followerSpacing / result.freeSpacing)
    .filter(Number.isFinite);
  if (spacings.length === 0) return;
  yield {
    measure: `${trial.preset}, ${trial.people} people: followers' spacing`,
    value: mean(spacings),
    unit: "of the others'",
    target: targets.followerSpacing,
    detail: spread(spacings),
  };
}

async function votesEffect(people: number, target?: Row["target"]): Promise<Row> {
  const effects = await overSeeds(async (seed) => {
    const orderAt = async (alignment: number): Promise<number> =>
      (
        await measureTrial({
          preset: "meadow",
          people,
          seed,
          vote: { separation: 1, alignment, cohesion: 1 },
        })
      ).localOrder;
    return (await orderAt(3)) - (await orderAt(0));
  });
  return {
    measure: `meadow, ${people} people: vote's effect`,
    value: mean(effects),
    unit: "",
    target,
    detail: spread(effects),
  };
}

/** The slowest seed counts, since each is one person's experience. */
async function secondsToSucceed(role: "leader" | "predator"): Promise<Row> {
  const seconds = await overSeeds((seed) =>
    withBusyRoom({ preset: "meadow", people: FULL_ROOM - 1, seed }, async (room) => {
      const [{ id }] = await room.join([role === "leader" ? keenLeader() : keenHunter()]);
      return room.fly(LONGEST_TRY_SECONDS, () => {
        const { followers, score } = room.state.participants[id];
        return role === "leader" ? followers >= 10 : score >= 1;
      });
    }),
  );
  return {
    measure: `meadow, ${FULL_ROOM} people: ${role === "leader" ? "time to gather ten" : "time to catch one"}`,
    value: Math.max(...seconds),
    unit: "s",
    target: { atMost: role === "leader" ? 10 : 20 },
    detail: spread(seconds),
  };
}

/** Whether the busy crowd leaves a flock worth watching. */
export async function* crowd(): AsyncIterable<Row> {
  for (const [people, targets] of MEADOW) yield* measures({ preset: "meadow", people }, targets);
  yield await votesEffect(0);
  yield await votesEffect(FULL_ROOM, { atLeast: 0.35 });
  yield await secondsToSucceed("leader");
  yield await secondsToSucceed("predator");
  for (const preset of TOUR)
    if (preset !== "meadow") yield* measures({ preset, people: FULL_ROOM }, SHOWPIECE);
}
