import "./lesson-editor.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { editorText } from "../../text/editor.ts";
import { withStep } from "./draft/edits.ts";
import { EditorFooter } from "./editor-footer.tsx";
import { AboutForm } from "./forms/about-form.tsx";
import type { Form, StepProps } from "./forms/form.tsx";
import { QuestionForm } from "./forms/question-form.tsx";
import { RoundForm } from "./forms/round-form.tsx";
import { SceneForm } from "./forms/scene-form.tsx";
import { StudentsForm } from "./forms/students-form.tsx";
import { TextBox } from "./forms/text-box.tsx";
import { deleteLesson, type OwnLesson } from "./saved-lessons.ts";
import { StepActions, StepList } from "./step-list.tsx";
import { useEditor } from "./use-editor.ts";

interface EditorProps {
  client: RoomClient;
  lesson: OwnLesson;
  /** It opens with the lesson's mistakes listed. */
  refused?: boolean;
  onClose(): void;
}

function StepForm({ form, index, client, onClose }: EditorProps & { form: Form; index: number }): VNode {
  const props: StepProps = {
    form,
    index,
    step: form.draft.steps[index],
    edit: (change, focus) =>
      form.change((draft) => withStep(draft, index, change(draft.steps[index])), { focus }),
  };
  return (
    <div class="stack">
      <TextBox form={form} field="title" />
      <TextBox form={form} field="prompt" />
      <TextBox form={form} field="notes" />
      <QuestionForm {...props} />
      <StudentsForm {...props} />
      <SceneForm {...props} client={client} onClose={onClose} />
      <RoundForm {...props} />
    </div>
  );
}

export function LessonEditor(props: EditorProps): VNode {
  const { client, lesson } = props;
  const editor = useEditor(lesson);
  const translation = useSignal<string | undefined>(undefined);
  const refused = useSignal(props.refused ?? false);
  const page = useRef<HTMLDivElement>(null);
  const text = editorText();
  const { step, focus, draft } = editor;
  const form = { ...editor, translation: translation.value, insist: refused.value };
  useLayoutEffect(() => {
    const part = focus && page.current?.querySelector(`[data-field="${focus.field}"]`);
    part?.querySelector<HTMLElement>("textarea, select, button")?.focus();
    part?.scrollIntoView({ block: "nearest" });
  }, [focus]);

  return (
    <div class="lesson-editor">
      <StepList editor={editor} />
      <div class="editor-page">
        <div class="editor-heading">
          <h3 aria-live="polite">{step === undefined ? text.about : text.step(step + 1)}</h3>
          {step !== undefined && <StepActions editor={editor} index={step} />}
        </div>
        <div class="editor-form" ref={page} key={step === undefined ? "about" : draft.steps[step].id}>
          {step === undefined ? (
            <AboutForm form={form} onDelete={() => deleteLesson(lesson.id)} />
          ) : (
            <StepForm {...props} form={form} index={step} />
          )}
        </div>
      </div>
      <EditorFooter
        client={client}
        lesson={lesson}
        editor={editor}
        translation={translation}
        refused={refused}
      />
    </div>
  );
}
