// Everybody is sent this view, so it is built field by field: nothing of a lesson gets in by default.
import type { Lesson, Question } from "../../../../shared/lesson/lesson.ts";
import type { LessonView, QuestionView } from "../../../../shared/protocol/lesson.ts";
import type { Progress } from "./progress.ts";

function questionView(question: Question, { phase, answers }: Progress): QuestionView {
  const { text, choices, correct, explanation } = question;
  const given = Object.values(answers);
  const view = { text, choices, answered: given.length };
  if (phase === "asking") return view;
  const counts = choices.map((_, choice) => given.filter((answer) => answer === choice).length);
  if (phase === "watching") return { ...view, revealed: { counts } };
  return { ...view, revealed: { counts, correct: correct && correct - 1, explanation } };
}

export function lessonView({ title, steps }: Lesson, progress: Progress): LessonView {
  const { prompt, question, goal } = steps[progress.step];
  return {
    title,
    step: progress.step,
    stepTitles: steps.map((step) => step.title),
    prompt,
    question: question && questionView(question, progress),
    goal:
      goal && progress.phase !== "asking"
        ? { text: goal.text, atLeast: goal.atLeast, atMost: goal.atMost, holdSeconds: goal.holdSeconds }
        : undefined,
  };
}
