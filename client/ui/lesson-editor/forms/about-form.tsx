import type { VNode } from "preact";
import { consoleText } from "../../../text/console.ts";
import { editorText } from "../../../text/editor.ts";
import { language } from "../../../text/language.ts";
import { Button } from "../../kit/button.tsx";
import { DialogButton } from "../../kit/dialog.tsx";
import { SelectField } from "../../kit/field.tsx";
import { wordsIn } from "../draft/texts.ts";
import { type Form, numbersWith } from "./form.tsx";
import { TextBox } from "./text-box.tsx";

const USUAL_MINUTES = [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 75, 90];

export function AboutForm({ form, onDelete }: { form: Form; onDelete(): void }): VNode {
  const text = editorText();
  const { lesson, own } = consoleText();
  const { title, minutes } = form.draft;
  return (
    <div class="stack">
      <TextBox form={form} field="title" />
      <TextBox form={form} field="summary" />
      <div class="editor-columns">
        <SelectField
          label={text.minutes}
          choices={numbersWith(USUAL_MINUTES, minutes).map((each) => ({
            value: String(each),
            label: lesson.minutes(each),
          }))}
          value={String(minutes)}
          onChange={(chosen) => form.change((draft) => ({ ...draft, minutes: Number(chosen) }))}
        />
      </div>
      <p class="note">{text.keptNote}</p>
      <DialogButton title={text.delete} button={{ tone: "danger", size: "small" }}>
        {() => (
          <>
            <p>{text.deleteBody(wordsIn(title, language.value) || own.untitled)}</p>
            <Button tone="danger" onClick={onDelete}>
              {own.delete}
            </Button>
          </>
        )}
      </DialogButton>
    </div>
  );
}
