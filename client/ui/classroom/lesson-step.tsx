import "./lesson-step.css";
import type { VNode } from "preact";
import type { LessonView } from "../../../shared/protocol/lesson.ts";
import type { Session } from "../../net/session.ts";
import { classText, inLanguage } from "../../text/classroom.ts";
import { Goal } from "./goal.tsx";
import { Question } from "./question.tsx";

export function StepHeading({ lesson: { step, stepTitles } }: { lesson: LessonView }): VNode {
  return (
    <h2 class="step-heading">
      <span class="step-number">{classText().step(step + 1, stepTitles.length)}</span>{" "}
      {inLanguage(stepTitles[step])}
    </h2>
  );
}

/** What the class is asked at this step. */
export function StepBody({ session, lesson }: { session: Session; lesson: LessonView }): VNode {
  const { prompt, question, goal } = lesson;
  return (
    <div class="step-body">
      <p class="step-prompt">{inLanguage(prompt)}</p>
      {question && <Question session={session} question={question} />}
      {goal && <Goal session={session} goal={goal} />}
    </div>
  );
}
