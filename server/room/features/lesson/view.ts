// Everybody is sent this view, so it is built field by field: nothing of a lesson gets in by default.
import {
  type Lesson,
  type Question,
  radiusOf,
  resultOf,
  type Step,
} from "../../../../shared/lesson/lesson.ts";
import { METRICS } from "../../../../shared/metrics/definitions.ts";
import type { LessonView, QuestionView } from "../../../../shared/protocol/lesson.ts";
import { answerCounts } from "./answers.ts";
import type { Progress } from "./progress.ts";

function questionView(question: Question, { phase, answers, outcome }: Progress): QuestionView {
  const { text, choices, correct, explanation } = question;
  const view = { text, choices, answered: Object.keys(answers).length };
  if (phase === "asking") return view;
  const counts = answerCounts(question, answers);
  if (phase === "watching") return { ...view, revealed: { counts } };
  const right = outcome?.withheld === "unexpected" ? undefined : correct && correct - 1;
  return { ...view, revealed: { counts, correct: right, ...(outcome ?? { explanation }) } };
}

/** Unless the step names them, the measures of its goal and its own result that can be plotted. */
function plotsOf(step: Step): string[] | undefined {
  const measures = new Set([step.goal?.measure ?? [], step.result?.measures ?? []].flat());
  const plotted = [...measures].filter((measure) => METRICS[measure]?.plot).slice(0, 2);
  return step.plots ?? (plotted.length > 0 ? plotted : undefined);
}

export function lessonView({ title, steps }: Lesson, progress: Progress): LessonView {
  const step = steps[progress.step];
  const { prompt, question, goal, tasks, flySeconds, informed, compare } = step;
  const { phase, repeats = 0, ended = false } = progress;
  const result = resultOf(step);
  const view = {
    title,
    step: progress.step,
    stepTitles: steps.map((each) => each.title),
    prompt,
    question: question && questionView(question, progress),
    plots: plotsOf(step),
    table: step.table ?? result?.measures[0],
    secretWaypoint: informed !== undefined && !ended ? true : undefined,
    compare,
  };
  if (phase === "asking") return view;
  return {
    ...view,
    tasks,
    round: result && { number: repeats + 1, seconds: flySeconds, radius: radiusOf(step), ended },
    goal: goal && {
      text: goal.text,
      measure: goal.measure,
      radius: goal.radius,
      atLeast: goal.atLeast,
      atMost: goal.atMost,
      holdSeconds: goal.holdSeconds,
    },
  };
}
