import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { quote, sameWord, suggestion } from "../../../../shared/files/nearest-word.ts";
import type { Lesson } from "../../../../shared/lesson/lesson.ts";
import { readLesson } from "../../../../shared/lesson/parse.ts";
import type { LessonSummary } from "../../../../shared/protocol/lesson.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import { MODEL_SPECS } from "../../../sim/models/registry.ts";

const FOLDER = join(dirname(createRequire(import.meta.url).resolve("#package")), "lessons");
/** A leading number orders the catalogue, and is no part of the lesson's name. */
const FILE_NAME = /^(?:\d+-)?([^.].*)\.json$/;

let lessons: Map<string, Lesson> | undefined;

function shipped(): Map<string, Lesson> {
  lessons ??= new Map(
    readdirSync(FOLDER)
      .sort(new Intl.Collator("en", { numeric: true }).compare)
      .flatMap((file) => {
        const name = FILE_NAME.exec(file)?.[1];
        const path = join(FOLDER, file);
        return name ? [[name, readLesson(readFileSync(path), path, MODEL_SPECS)] as const] : [];
      }),
  );
  return lessons;
}

export function lessonSummaries(): LessonSummary[] {
  return [...shipped()].map(([name, { title, summary, minutes }]) => ({ name, title, summary, minutes }));
}

export function shippedLesson(name: string): Lesson {
  const names = [...shipped().keys()];
  const lesson = shipped().get(sameWord(name, names) ?? name);
  if (lesson) return lesson;
  throw new Refusal("invalid-lesson", `There is no lesson ${quote(name)}.${suggestion(name, names)}`);
}
