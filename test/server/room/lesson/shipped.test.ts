import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { lessonSummaries, shippedLesson } from "../../../../server/room/features/lesson/shipped.ts";
import { scratchDatabase } from "../../../support/database.ts";
import { playLesson } from "./play.ts";

const store = scratchDatabase();
const stepsMet = (steps) =>
  Object.keys(steps)
    .filter((step) => steps[step].metAfter !== undefined)
    .map(Number);

function textsOf(value) {
  if (typeof value !== "object") return [];
  return "en" in value ? [value] : Object.values(value).flatMap(textsOf);
}

it.each(lessonSummaries())("$name is in Spanish too, and has a teacher's page", ({ name }) => {
  expect(textsOf(shippedLesson(name)).filter(({ es }) => !es)).toEqual([]);
  expect(existsSync(new URL(`../../../../docs/lessons/${name}.md`, import.meta.url))).toBe(true);
});

describe("with 30 scripted students", { timeout: 180_000 }, () => {
  it("one leader brings the flock home, ten do it sooner, and none never", async () => {
    const steps = await playLesson(store.db, "few-leaders");
    expect(stepsMet(steps)).toEqual([1, 3, 4, 5, 6]);
    expect(steps[3].metAfter).toBeLessThan(steps[5].metAfter);
  });

  it("a flock loses fewer birds than loners, and a big flock fewer for each bird", async () => {
    const steps = await playLesson(store.db, "safety-in-numbers");
    const [loners, hundred, ten] = [steps[2].value, steps[3].value, steps[4].value];
    expect(hundred).toBeLessThan(loners / 1.5);
    expect(hundred / 100).toBeLessThan(ten / 10 / 3);
    expect(stepsMet(steps)).toEqual([1, 2, 5]);
  });

  it("hunted loners evolve to flock, but not in peace, nor without variation", {
    timeout: 400_000,
  }, async () => {
    const { 1: peace, 2: hunted, 3: copies } = await playLesson(store.db, "evolution");
    expect(hunted.metAfter).toBeDefined();
    expect(hunted.alignmentMean).toBeGreaterThan(1.5 * peace.alignmentMean);
    expect(hunted.nearestNeighbour).toBeLessThan(peace.nearestNeighbour);
    expect(copies.alignmentMean).toBeCloseTo(0.1);
  });
});
