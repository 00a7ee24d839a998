import "./lesson-list.css";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import type { LessonSummary } from "../../../shared/protocol/lesson.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { language } from "../../text/language.ts";
import { Button } from "../kit/button.tsx";
import { Dialog } from "../kit/dialog.tsx";
import { FileButton } from "../kit/file-button.tsx";
import { LoadFailed, Loading, lazy } from "../kit/lazy.tsx";
import { Problem } from "../kit/problem.tsx";
import { useTask } from "../kit/use-task.ts";
import { wordsIn } from "../lesson-editor/draft/texts.ts";
import { copyShipped, downloadLesson, loadLesson, startLesson } from "../lesson-editor/lesson-actions.ts";
import { deleteLesson, ownLessons, unreadableLessons } from "../lesson-editor/saved-lessons.ts";
import { useCatalogue } from "../use-catalogue.ts";

const LessonEditor = lazy(async () => (await import("../lesson-editor/lesson-editor.tsx")).LessonEditor, {
  text: ["classroom", "console", "editor", "results", "served"],
});

interface RowProps {
  lesson: Omit<LessonSummary, "name">;
  own?: boolean;
  onStart(): Promise<unknown>;
  onEdit(): Promise<unknown>;
  children?: ComponentChildren;
}

function LessonRow({ lesson, own, onStart, onEdit, children }: RowProps): VNode {
  const { run, problem } = useTask();
  const text = consoleText();
  const title = wordsIn(lesson.title, language.value) || text.own.untitled;
  return (
    <div>
      <div class="lesson-row">
        <button type="button" class="lesson-choice" onClick={() => run(onStart)}>
          <strong>{title}</strong>
          <span class="note">{text.lesson.minutes(lesson.minutes)}</span>
          <span class="note">{wordsIn(lesson.summary, language.value)}</span>
        </button>
        <Button
          size="small"
          icon="edit"
          aria-haspopup="dialog"
          aria-label={own ? text.own.edit(title) : text.own.copy(title)}
          onClick={() => run(onEdit)}
        >
          {own ? text.own.editShort : text.own.copyShort}
        </Button>
      </div>
      <Problem text={problem} />
      {children}
    </div>
  );
}

function Trouble({ message, action, onAct }: { message: string; action: string; onAct(): void }): VNode {
  return (
    <div class="row apart">
      <p class="field-problem">{message}</p>
      <Button size="small" onClick={onAct}>
        {action}
      </Button>
    </div>
  );
}

export function LessonList({ client }: { client: RoomClient }): VNode {
  const catalogue = useCatalogue();
  const loading = useTask();
  /** `refused` is set when the editor opens because the lesson could not be used as it is. */
  const editing = useSignal<{ id: string; refused?: boolean } | undefined>(undefined);
  const { lesson: text, own: ownText } = consoleText();
  if (typeof catalogue === "string") return catalogue === "failed" ? <LoadFailed /> : <Loading />;
  const own = ownLessons.value;
  const edited = own.find(({ id }) => id === editing.value?.id);
  const edit = (id: string, refused?: boolean): void => {
    editing.value = { id, refused };
  };
  const close = (): void => {
    editing.value = undefined;
  };
  return (
    <>
      <fieldset class="stack tight" disabled={client.room.replaying.value}>
        <h2>{text.choose}</h2>
        <p class="note">{text.chooseNote}</p>
        {own.length > 0 && <h3>{ownText.yours}</h3>}
        {own.map((lesson) => (
          <LessonRow
            key={lesson.id}
            lesson={lesson.draft}
            own
            onStart={async () => (await startLesson(client, lesson)) || edit(lesson.id, true)}
            onEdit={async () => edit(lesson.id)}
          >
            {lesson.unsaved && (
              <Trouble
                message={ownText.unsaved[lesson.unsaved]}
                action={ownText.download}
                onAct={() => downloadLesson(lesson) || edit(lesson.id, true)}
              />
            )}
          </LessonRow>
        ))}
        {unreadableLessons.value.map(({ id, unreadable }) =>
          unreadable === "newer" ? (
            <p key={id} class="warning">
              {ownText.unreadable.newer}
            </p>
          ) : (
            <Trouble
              key={id}
              message={ownText.unreadable.damaged}
              action={ownText.delete}
              onAct={() => deleteLesson(id)}
            />
          ),
        )}
        {own.length > 0 && <h3>{ownText.shipped}</h3>}
        {catalogue.lessons.map((lesson) => (
          <LessonRow
            key={lesson.name}
            lesson={lesson}
            onStart={async () => client.send("host:lesson", { name: lesson.name })}
            onEdit={async () => edit(await copyShipped(client, lesson.name))}
          />
        ))}
        <FileButton
          tone="quiet"
          size="small"
          aria-busy={loading.busy}
          onFile={(file) => loading.run(() => loadLesson(client, file), file)}
        >
          {text.load}
        </FileButton>
        <Problem text={loading.problem} />
      </fieldset>
      {edited && (
        <Dialog large title={ownText.editor} onClose={close}>
          <LessonEditor client={client} lesson={edited} refused={editing.value?.refused} onClose={close} />
        </Dialog>
      )}
    </>
  );
}
