import { z } from "zod";
import { isMeasure } from "../../../../../shared/lesson/measures.ts";
import type { LessonRecord, QuestionRecord } from "../../../../../shared/protocol/api.ts";
import type { ResultRow } from "../../../../../shared/protocol/lesson.ts";
import { weights } from "../../../../../shared/protocol/schemas.ts";
import type { Database } from "../../../../store/tables.ts";
import { type Entry, entriesOf, stepNumber, translated } from "./entries.ts";

/** These are held in memory and sent at once. The sheets have the older ones. */
const MOST_LESSONS = 30;
const MOST_PER_LESSON = 100;
const MOST_CHOICES = 20;

const measure = z.string().refine(isMeasure);

const resultEvent = z.object({
  step: stepNumber,
  label: translated,
  vote: weights.optional(),
  measures: z.array(measure).min(1).max(20),
  values: z.record(measure, z.number()),
  met: z.boolean().optional(),
  flown: z.number(),
  cutShort: z.boolean().optional(),
});

const questionEvent = z.object({
  step: stepNumber,
  text: translated,
  choices: z.array(translated).max(MOST_CHOICES),
  counts: z.array(z.int().min(0)).max(MOST_CHOICES),
  correct: z.int().min(1).optional(),
});

const answerEvent = z.object({
  step: stepNumber,
  question: translated.shape.en,
  answer: translated.shape.en,
  correct: z.boolean().optional(),
});

/** Events count steps and choices from 1, and pages from 0. */
export function resultIn({ detail }: Entry): ResultRow | undefined {
  const row = resultEvent.safeParse(detail).data;
  return row && { ...row, step: row.step - 1 };
}

export function questionIn({ detail }: Entry): QuestionRecord | undefined {
  const asked = questionEvent.safeParse(detail).data;
  if (!asked || asked.counts.length !== asked.choices.length) return undefined;
  return { ...asked, step: asked.step - 1, correct: asked.correct && asked.correct - 1, unanswered: 0 };
}

function keep<T>(list: T[], item: T, most: number): T {
  if (list.push(item) > most) list.shift();
  return item;
}

/** The first release recorded only the answers, so the choices that nobody took are not known. */
function countAnswer(question: QuestionRecord, { answer, correct }: z.infer<typeof answerEvent>): void {
  const { choices, counts } = question;
  let choice = choices.findIndex(({ en }) => en === answer);
  if (choice < 0 && choices.length >= MOST_CHOICES) return;
  if (choice < 0) choice = choices.push({ en: answer }) - 1;
  counts[choice] = (counts[choice] ?? 0) + 1;
  if (correct) question.correct = choice;
}

const KINDS = ["lesson", "step", "result", "question", "answer", "no-answer", "explanation"];

/** What each lesson of a room came to, the latest last. One without a result or an answer is left out. */
export async function lessonRecords(db: Database, code: string): Promise<LessonRecord[]> {
  const lessons: LessonRecord[] = [];
  let lesson: LessonRecord | undefined;
  /** The question of the present step. */
  let question: QuestionRecord | undefined;
  let counted = false;

  for await (const entry of entriesOf(db, code, (kind) => KINDS.includes(kind))) {
    const { kind, detail } = entry;
    if (kind === "lesson" || kind === "step") [question, counted] = [undefined, false];
    if (kind === "lesson") {
      lesson = undefined;
      continue;
    }
    lesson ??= { title: entry.lesson, startedAt: entry.at, results: [], questions: [] };
    if (kind === "result") {
      const row = resultIn(entry);
      if (row) keep(lesson.results, row, MOST_PER_LESSON);
    } else if (kind === "question") {
      [question, counted] = [questionIn(entry), true];
      if (question?.counts.some((count) => count > 0)) keep(lesson.questions, question, MOST_PER_LESSON);
    } else if (kind === "answer" && !counted) {
      const given = answerEvent.safeParse(detail).data;
      if (!given) continue;
      const asked = { step: given.step - 1, text: { en: given.question }, choices: [], counts: [] };
      question ??= keep(lesson.questions, { ...asked, unanswered: 0 }, MOST_PER_LESSON);
      countAnswer(question, given);
    } else if (question) {
      if (kind === "no-answer") question.unanswered++;
      if (kind === "explanation") question.unexpected = detail.withheld === "unexpected" || undefined;
    }
    const hasContent = lesson.results.length + lesson.questions.length > 0;
    if (hasContent && lessons.at(-1) !== lesson) keep(lessons, lesson, MOST_LESSONS);
  }
  return lessons;
}
