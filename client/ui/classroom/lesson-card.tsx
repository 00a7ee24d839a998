import "./lesson-card.css";
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { LessonView } from "../../../shared/protocol/lesson.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { classText } from "../../text/classroom.ts";
import { measureName, measureValue } from "../../text/results.ts";
import { GoalMeter } from "./goal.tsx";
import { StepBody, StepHeading } from "./lesson-step.tsx";
import { RoundClock, TurnClock } from "./round-clock.tsx";
import { situationOf, type Task, taskLine } from "./task.ts";

/** As in the styles: here the card stands beside the flock, and takes no room from it by unfolding. */
const BESIDE_THE_FLOCK = "(min-width: 52rem), (orientation: landscape) and (min-width: 35rem)";

interface LessonCardProps {
  client: RoomClient;
  lesson: LessonView;
  task?: Task;
}

/** Whether there is more to read than to do. */
function isForReading({ round, question, pending }: LessonView, task?: Task): boolean {
  if (task === "question" || task === "results") return true;
  if (task === "watch" && (!round || question?.revealed?.explanation)) return true;
  return pending === "start" && task !== "vote";
}

function LatestResult({ client, lesson }: LessonCardProps): VNode | null {
  const row = client.room.results.value.at(-1);
  if (row?.step !== lesson.step) return null;
  return (
    <>
      {row.measures
        .filter((measure) => measure !== lesson.goal?.measure && measure in row.values)
        .map((measure) => (
          <p key={measure}>
            {measureName(measure)} <b class="figure">{measureValue(measure, row.values[measure])}</b>
          </p>
        ))}
    </>
  );
}

function TaskStrip({ client, lesson, task }: LessonCardProps): VNode {
  const line = useComputed(() => taskLine(situationOf(client))).value;
  const { assigned, informed } = client.seat.value ?? {};
  const part = informed ? "informed" : assigned;
  return (
    <div class="task-strip">
      <div class="row apart">
        <p class="task-line" role="status">
          {part && task !== "results" && <b data-part={part}>{classText().parts[part]}</b>} {line}
        </p>
        <RoundClock client={client} />
      </div>
      <div class="task-facts">
        <TurnClock client={client} />
        {task === "results" && <LatestResult client={client} lesson={lesson} />}
      </div>
      {lesson.goal && <GoalMeter client={client} goal={lesson.goal} />}
    </div>
  );
}

/** On a student's screen: what to do now, and under it the step, which is folded while there is flying to do. */
export function LessonCard({ client, lesson, task }: LessonCardProps): VNode {
  const open = isForReading(lesson, task) || matchMedia(BESIDE_THE_FLOCK).matches;
  const { explanation, withheld } = lesson.question?.revealed ?? {};
  return (
    <div class="lesson-card">
      {task !== "question" && <TaskStrip client={client} lesson={lesson} task={task} />}
      {/* The key undoes the student's own folding whenever there is something new. */}
      <details key={`${lesson.step} ${open} ${task === "question"}`} open={open}>
        <summary>
          <StepHeading lesson={lesson} />
          {(explanation || withheld) && <span class="answer-ready">{classText().seeAnswer}</span>}
        </summary>
        <StepBody client={client} lesson={lesson} />
      </details>
    </div>
  );
}
