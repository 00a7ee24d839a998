import "./lesson-step.css";
import type { VNode } from "preact";
import type { LessonView } from "../../../shared/protocol/lesson.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { classText, inLanguage } from "../../text/classroom.ts";
import { GoalText } from "./goal.tsx";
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
export function StepBody({ client, lesson }: { client: RoomClient; lesson: LessonView }): VNode {
  const { prompt, question, goal } = lesson;
  return (
    <div class="step-body">
      <p class="step-prompt" data-question={Boolean(question)} data-closed={Boolean(question?.revealed)}>
        {inLanguage(prompt)}
      </p>
      {question && <Question client={client} question={question} />}
      {goal && <GoalText goal={goal} />}
    </div>
  );
}
