import { lessonSummaries, shippedLesson } from "../../server/room/features/lesson/shipped.ts";
import type { Step } from "../../shared/lesson/lesson.ts";
import { type LessonOutcome, type Play, playLesson, type StepOutcome } from "../crowd/lessons/play.ts";
import { figure, quantile, type Row } from "./measure.ts";

const SEEDS = [0, 1, 2, 3, 4];

async function overSeeds(name: string, play: Play): Promise<LessonOutcome[]> {
  const outcomes: LessonOutcome[] = [];
  for (const seed of SEEDS) outcomes.push(await playLesson(name, { ...play, seed }));
  return outcomes;
}

const timesMet = (outcomes: StepOutcome[]): number => outcomes.filter(({ row }) => row?.met).length;

function* stepRows(title: string, step: Step, mixed: StepOutcome[], random: StepOutcome[]): Iterable<Row> {
  const unit = `of ${SEEDS.length}`;
  for (const measure of mixed[0].row?.measures ?? []) {
    const values = mixed.map(({ row }) => row?.values[measure]);
    const detail = values.map((value) => (value === undefined ? "none" : figure(value))).join(", ");
    const median =
      quantile(
        values.flatMap((value) => value ?? []),
        0.5,
      ) ?? Number.NaN;
    yield { measure: `${title}: ${measure}`, value: median, unit: "", detail };
  }
  if (step.goal) {
    yield { measure: `${title}: met`, value: timesMet(mixed), unit, target: { atLeast: 4 } };
    yield { measure: `${title}: met at random`, value: timesMet(random), unit, target: { atMost: 1 } };
  }
  if (step.question?.claims) {
    const value = mixed.filter(({ revealed }) => revealed && !revealed.withheld).length;
    yield { measure: `${title}: claims true`, value, unit, target: { atLeast: 4 } };
  }
}

/** Plays the shipped lessons, or those that the command names, with the mixed crowd and with a random one. */
export async function* lessons(): AsyncIterable<Row> {
  const named = process.argv.slice(3);
  for (const name of named.length > 0 ? named : lessonSummaries().map((summary) => summary.name)) {
    const { steps } = shippedLesson(name);
    const challenges = steps.flatMap(({ goal }, at) => (goal ? at + 1 : []));
    const mixed = await overSeeds(name, {});
    const random = await overSeeds(name, { crowd: "random", steps: challenges });
    yield {
      measure: `${name}: least busy student`,
      value: 100 * Math.min(...mixed.map(({ leastBusy }) => leastBusy)),
      unit: "% of flying time",
      target: { atLeast: 80 },
    };
    for (const [at, step] of steps.entries()) {
      const atStep = (runs: LessonOutcome[]): StepOutcome[] => runs.flatMap((run) => run.steps[at + 1] ?? []);
      yield* stepRows(`${name}, step ${at + 1}`, step, atStep(mixed), atStep(random));
    }
  }
}
