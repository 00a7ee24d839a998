import type { VNode } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import { MOST_STEPS } from "../../../shared/lesson/limits.ts";
import { editorText } from "../../text/editor.ts";
import { language } from "../../text/language.ts";
import { Button } from "../kit/button.tsx";
import type { Draft } from "./draft/draft.ts";
import { addStep, duplicateStep, moveStep, removeStep } from "./draft/edits.ts";
import { wordsIn } from "./draft/texts.ts";
import type { Editor } from "./use-editor.ts";

function markOf({ mistakes, warnings }: Editor, index?: number): "mistake" | "warning" | undefined {
  if (mistakes.some(({ step }) => step === index)) return "mistake";
  // Starting afresh loses nothing, so it is mentioned only in the step itself.
  return warnings.some(({ step, kind }) => step === index && kind !== "restarts") ? "warning" : undefined;
}

export function StepList({ editor }: { editor: Editor }): VNode {
  const group = useId();
  const list = useRef<HTMLFieldSetElement>(null);
  const text = editorText();
  const { steps } = editor.draft;
  const last = editor.step ?? steps.length - 1;
  useEffect(() => {
    list.current
      ?.querySelector("[data-checked=true]")
      ?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [editor.step]);

  const entry = (key: number, name: string, step?: number): VNode => {
    const mark = markOf(editor, step);
    return (
      <label key={key} data-checked={editor.step === step}>
        <input
          class="cover"
          type="radio"
          name={group}
          checked={editor.step === step}
          onChange={() => editor.show({ step })}
        />
        {step !== undefined && <span class="figure">{step + 1}</span>} <span class="step-name">{name}</span>
        {mark && (
          <span class="step-mark" data-mark={mark} role="img" aria-label={text.marks[mark]}>
            !
          </span>
        )}
      </label>
    );
  };
  return (
    <div class="editor-steps">
      <fieldset ref={list} aria-label={text.parts}>
        {entry(-1, text.about)}
        {steps.map(({ id, title }, index) =>
          entry(id, wordsIn(title, language.value) || text.newStep, index),
        )}
      </fieldset>
      <Button
        size="small"
        icon="plus"
        disabled={steps.length >= MOST_STEPS}
        onClick={() => editor.change((draft) => addStep(draft, last), { step: last + 1, focus: "title" })}
      >
        {text.addStep}
      </Button>
    </div>
  );
}

export function StepActions({ editor, index }: { editor: Editor; index: number }): VNode {
  const text = editorText();
  const { length } = editor.draft.steps;
  // A disabled button would drop the keyboard's focus as a step reaches the top.
  const action = (label: string, possible: boolean, edit: (draft: Draft) => Draft, step: number): VNode => (
    <Button size="small" tone="quiet" aria-disabled={!possible} onClick={() => editor.change(edit, { step })}>
      {label}
    </Button>
  );
  return (
    <div class="editor-buttons">
      {action(text.up, index > 0, (draft) => moveStep(draft, index, index - 1), index - 1)}
      {action(text.down, index < length - 1, (draft) => moveStep(draft, index, index + 1), index + 1)}
      {action(text.duplicate, length < MOST_STEPS, (draft) => duplicateStep(draft, index), index + 1)}
      {action(text.removeStep, length > 1, (draft) => removeStep(draft, index), Math.min(index, length - 2))}
    </div>
  );
}
