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
  it("each rule alone does what the class is told", async () => {
    const steps = await playLesson(store.db, "three-rules");
    const [separation, alignment, cohesion, unaligned] = [steps[2], steps[3], steps[4], steps[8]];
    expect(alignment.polarization).toBeGreaterThan(0.8);
    for (const step of [separation, cohesion, unaligned]) expect(step.polarization).toBeLessThan(0.2);
    expect(cohesion.nearestNeighbour).toBeLessThan(separation.nearestNeighbour / 3);
    expect(stepsMet(steps)).toEqual([5, 6, 7]);
  });

  it("order comes without a leader, in another direction each time, and again after the hunt", async () => {
    const steps = await playLesson(store.db, "no-leader");
    expect(stepsMet(steps)).toEqual([2, 3, 4, 5, 6]);
    expect(Math.cos(((steps[2].heading - steps[3].heading) * Math.PI) / 180)).toBeLessThan(0.7);
    expect(steps[4].polarization).toBeLessThan(0.7);
  });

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

  it("geese form up, and again after an attack, but not without wanting lift", async () => {
    const steps = await playLesson(store.db, "geese");
    expect(steps[1].ub).toBeCloseTo(1, 1);
    expect(stepsMet(steps)).toEqual([2, 3, 4, 6]);
    expect(steps[5].ub).toBeGreaterThan(3);
  });
});
