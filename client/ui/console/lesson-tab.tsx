import "./lesson-tab.css";
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { LessonView } from "../../../shared/protocol/lesson.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { inLanguage } from "../../text/classroom.ts";
import { consoleText } from "../../text/console.ts";
import { GoalMeter } from "../classroom/goal.tsx";
import { StepBody, StepHeading } from "../classroom/lesson-step.tsx";
import { Button } from "../kit/button.tsx";
import { DialogButton } from "../kit/dialog.tsx";
import { SelectField } from "../kit/field.tsx";
import { Loading } from "../kit/lazy.tsx";
import { LessonList } from "./lesson-list.tsx";
import { AllResults, StepResults } from "./lesson-results.tsx";
import { Unanswered } from "./unanswered.tsx";

/** Notes give answers away, so a teacher whose screen is mirrored folds them once and they stay folded. */
const notesOpen = signal(true);

function RunningLesson({ client, lesson }: { client: RoomClient; lesson: LessonView }): VNode {
  const text = consoleText().lesson;
  const notes = client.notes.value;
  return (
    <div class="stack running-lesson">
      <div class="stack tight">
        <p class="note">{inLanguage(lesson.title)}</p>
        <StepHeading lesson={lesson} />
        <StepBody client={client} lesson={lesson} />
        {lesson.goal && <GoalMeter client={client} goal={lesson.goal} />}
        {lesson.pending === "answers" && <Unanswered client={client} />}
      </div>
      <StepResults client={client} />
      {notes && (
        <details
          class="lesson-notes"
          open={notesOpen.value}
          onToggle={(event) => {
            notesOpen.value = event.currentTarget.open;
          }}
        >
          <summary>{text.notes}</summary>
          <p>{inLanguage(notes)}</p>
        </details>
      )}
      <fieldset class="lesson-steering" disabled={client.room.replaying.value}>
        <SelectField
          label={text.jump}
          choices={lesson.stepTitles.map((title, step) => ({
            value: String(step),
            label: `${step + 1}. ${inLanguage(title)}`,
          }))}
          value={String(lesson.step)}
          onChange={(step) => client.send("host:next", { step: Number(step) })}
        />
        <DialogButton title={text.end} button={{ tone: "quiet", size: "small" }}>
          {() => (
            <>
              <p>{text.endBody}</p>
              <Button tone="primary" onClick={() => client.send("host:lesson", {})}>
                {text.end}
              </Button>
            </>
          )}
        </DialogButton>
      </fieldset>
    </div>
  );
}

export function LessonTab({ client }: { client: RoomClient }): VNode {
  const lesson = client.room.lesson.value;
  if (!client.room.mode.value) return <Loading />;
  return (
    <div class="stack">
      {lesson ? <RunningLesson client={client} lesson={lesson} /> : <LessonList client={client} />}
      <AllResults client={client} />
    </div>
  );
}
