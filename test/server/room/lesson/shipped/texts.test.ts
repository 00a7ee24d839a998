import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { lessonSummaries, shippedLesson } from "../../../../../server/room/features/lesson/shipped.ts";

function textsOf(value) {
  if (typeof value !== "object") return [];
  return "en" in value ? [value] : Object.values(value).flatMap(textsOf);
}

it.each(lessonSummaries())("$name is in Spanish too, and has a teacher's page", ({ name }) => {
  expect(textsOf(shippedLesson(name)).filter(({ es }) => !es)).toEqual([]);
  expect(existsSync(new URL(`../../../../../docs/lessons/${name}.md`, import.meta.url))).toBe(true);
});
