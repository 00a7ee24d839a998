import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { editorText } from "../../text/editor.ts";
import { LANGUAGES, language } from "../../text/language.ts";
import { Button } from "../kit/button.tsx";
import { Switch } from "../kit/switch.tsx";
import { useTask } from "../kit/use-task.ts";
import type { Place } from "./draft/draft.ts";
import { downloadLesson, startLesson } from "./lesson-actions.ts";
import type { OwnLesson } from "./saved-lessons.ts";
import type { Editor } from "./use-editor.ts";
import { languageName, mistakeText, warningText } from "./wording.ts";

interface FooterProps {
  client: RoomClient;
  lesson: OwnLesson;
  editor: Editor;
  translation: Signal<string | undefined>;
  /** Mistakes have stopped a start or a download, so they are listed. */
  refused: Signal<boolean>;
}

export function EditorFooter({ client, lesson, editor, translation, refused }: FooterProps): VNode {
  const { run, problem, busy } = useTask();
  const [text, own] = [editorText(), consoleText().own];
  const start = async (): Promise<void> => {
    refused.value = !(await startLesson(client, lesson));
  };
  const download = (): void => {
    refused.value = !downloadLesson(lesson);
  };
  const link = (place: Place, sentence: string): VNode => (
    <Button key={sentence} class="link-button" onClick={() => editor.show(place)}>
      {sentence}
    </Button>
  );
  return (
    <div class="editor-footer">
      <div class="editor-messages">
        <div class="mistakes" role="alert">
          {lesson.unsaved && <p>{own.unsaved[lesson.unsaved]}</p>}
          {problem && <p>{problem}</p>}
          {refused.value && editor.mistakes.map((mistake) => link(mistake, mistakeText(mistake)))}
        </div>
        <div class="warning" role="status">
          {editor.fresh.map((warning) => link(warning, warningText(warning, editor.draft)))}
        </div>
      </div>
      <div class="editor-buttons">
        <Button size="small" icon="reset" aria-disabled={!editor.canUndo} onClick={editor.undo}>
          {text.undo}
        </Button>
        {LANGUAGES.filter((tag) => tag !== language.value).map((tag) => (
          <Switch
            key={tag}
            name={text.alsoIn(languageName(tag))}
            on={translation.value === tag}
            onChange={(on) => {
              translation.value = on ? tag : undefined;
            }}
          />
        ))}
        <p class="note editor-saved">{!lesson.unsaved && text.saved}</p>
        <Button size="small" icon="download" tone={lesson.unsaved ? "primary" : "plain"} onClick={download}>
          {own.download}
        </Button>
        <Button
          size="small"
          tone={lesson.unsaved ? "plain" : "primary"}
          aria-busy={busy}
          onClick={() => run(start)}
        >
          {text.start}
        </Button>
      </div>
    </div>
  );
}
