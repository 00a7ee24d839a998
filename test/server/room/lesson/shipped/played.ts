import { beforeAll, expect, it } from "vitest";
import { playLesson } from "../../../../../loadtest/crowd/lessons/play.ts";
import { shippedLesson } from "../../../../../server/room/features/lesson/shipped.ts";

/** Plays a lesson once, and tests what every lesson promises. Gives the figures of a step, counted from 1. */
export function playedByMixedCrowd(name) {
  const stepsWith = (has) => shippedLesson(name).steps.flatMap((step, at) => (has(step) ? at + 1 : []));
  const challenges = stepsWith(({ goal }) => goal);
  let outcome;
  beforeAll(async () => {
    outcome = await playLesson(name);
  }, 240_000);

  it("gives every student something to do for most of the flying time", () => {
    expect(outcome.leastBusy).toBeGreaterThanOrEqual(0.8);
  });

  it.each(stepsWith(({ question }) => question?.correct))("bears out the explanation of step %i", (step) => {
    const { withheld, correct, explanation } = outcome.steps[step].revealed;
    expect(shippedLesson(name).steps[step - 1].question.claims).not.toHaveLength(0);
    expect(withheld).toBeUndefined();
    expect(correct).toBeDefined();
    for (const words of [explanation.en, explanation.es]) expect(words).toMatch(/^[^{]*\d[^{]*$/);
  });

  it.each(challenges)(
    "has a challenge at step %i that the class meets, and chance does not",
    async (step) => {
      expect(outcome.steps[step].row.met).toBe(true);
      const random = await playLesson(name, { crowd: "random", steps: [step] });
      expect(random.steps[step].row.met).toBe(false);
    },
  );

  return (step) => ({ ...outcome.steps[step].metrics, ...outcome.steps[step].row?.values });
}
