import type { Question } from "../../../../shared/lesson/lesson.ts";
import type { LessonRoom } from "./lesson-room.ts";
import type { Progress } from "./progress.ts";

export function answerCounts({ choices }: Question, answers: Progress["answers"]): number[] {
  const given = Object.values(answers);
  return choices.map((_, choice) => given.filter((answer) => answer === choice).length);
}

/** Records the question, the answer that each student settled on, and who was there but gave none. */
export function emitAnswers(
  { seats, events }: Pick<LessonRoom, "seats" | "events">,
  question: Question,
  { step, answers }: Progress,
): void {
  const { text, choices, correct } = question;
  const asked = { step: step + 1, question: text.en };
  const counts = answerCounts(question, answers);
  events.emit({ kind: "question", detail: { step: asked.step, text, choices, counts, correct } });
  for (const seat of seats.all) {
    const choice = answers[seat.id];
    if (choice !== undefined) {
      const isRight = correct === undefined ? undefined : choice + 1 === correct;
      events.emit({
        kind: "answer",
        seat,
        detail: { ...asked, answer: choices[choice].en, correct: isRight },
      });
    } else if (!seat.host && seat.releasedAt === undefined) {
      events.emit({ kind: "no-answer", seat, detail: asked });
    }
  }
}
