import { z } from "zod";
import { checkDocument, readDocument } from "../files/document.ts";
import { chosen, expecting, figure, version, word } from "../files/fields.ts";
import { quote } from "../files/nearest-word.ts";
import type { Translated } from "../protocol/lesson.ts";
import type { ModelSpec } from "../scenario/model-spec.ts";
import { scenarioSchema } from "../scenario/parse.ts";
import { PRESETS } from "../scenario/presets.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { conflicts } from "./conflicts.ts";
import { lessonFormat } from "./format.ts";
import { LESSON_VERSION, type Lesson } from "./lesson.ts";

const MOST_LANGUAGES = 8;
const LANGUAGE_CODE = /^[a-z]{2,3}(-[A-Za-z]{2,4})?$/;

function isObject(input: unknown): input is object {
  return typeof input === "object" && input !== null && !Array.isArray(input);
}

function text(longest: number): z.ZodType<Translated> {
  const complaint = expecting(`text of 1 to ${figure(longest)} characters`);
  const words = z.string(complaint).trim().min(1, complaint).max(longest, complaint);
  const plain = words.transform((en) => ({ en }));
  const byLanguage = z.object({ en: words }).catchall(words);
  return chosen<Translated>((input, context) => {
    if (!isObject(input)) return plain;
    const languages = Object.keys(input);
    const odd = languages.find((language) => !LANGUAGE_CODE.test(language));
    if (odd !== undefined) {
      const message = `Unknown key ${quote(odd)}. Expected a language code such as "en", "es" or "pt-BR".`;
      context.addIssue({ code: "unrecognized_keys", keys: [odd], message });
    } else if (languages.length > MOST_LANGUAGES) {
      context.addIssue(`Expected at most ${MOST_LANGUAGES} languages, but got ${figure(languages.length)}.`);
    } else return byLanguage;
    return undefined;
  });
}

function presetOrScenario(models: readonly ModelSpec[], maxBirds?: number): z.ZodType<Scenario> {
  const inline = scenarioSchema(models, maxBirds);
  const preset = word(Object.keys(PRESETS))
    .transform((name): unknown => PRESETS[name].scenario)
    .pipe(inline);
  return chosen((input) => (typeof input === "string" ? preset : inline));
}

function lessonSchema(models: readonly ModelSpec[], maxBirds?: number): z.ZodType<Lesson> {
  const whole = lessonFormat({ text, scenario: presetOrScenario(models, maxBirds) }).transform(
    ({ $schema: _, ...lesson }, context) => {
      for (const conflict of conflicts(lesson)) context.addIssue({ code: "custom", ...conflict });
      return lesson;
    },
  );
  // A newer version's fields would all look like mistakes, so the version is checked first and alone.
  const heading = z.looseObject(
    { version: version(LESSON_VERSION) },
    expecting('a lesson with a "title" and "steps"'),
  );
  return chosen((input, context) => {
    const { error } = heading.safeParse(input);
    if (error) context.addIssue({ ...error.issues[0] });
    else if (isObject(input) && "model" in input) {
      context.addIssue('This is a scenario, not a lesson. A lesson has a "title" and "steps".');
    } else return whole;
    return undefined;
  });
}

/** Checks a lesson and fills in every default. Throws a Refusal that names each mistake. */
export function parseLesson(input: unknown, models: readonly ModelSpec[], maxBirds?: number): Lesson {
  return checkDocument(input, lessonSchema(models, maxBirds), "invalid-lesson");
}

/** As `parseLesson`, from the bytes of a file. */
export function readLesson(
  bytes: Uint8Array,
  fileName: string,
  models: readonly ModelSpec[],
  maxBirds?: number,
): Lesson {
  return readDocument(bytes, fileName, lessonSchema(models, maxBirds), "invalid-lesson");
}
