import type { VNode } from "preact";
import type { Question } from "../../../../shared/lesson/lesson.ts";
import { MOST_CHOICES } from "../../../../shared/lesson/limits.ts";
import { editorText } from "../../../text/editor.ts";
import { language } from "../../../text/language.ts";
import { Button, IconButton } from "../../kit/button.tsx";
import { SelectField } from "../../kit/field.tsx";
import { addChoice, addQuestion, FEWEST_CHOICES, removeChoice, removeClaim } from "../draft/edits.ts";
import { wordsIn } from "../draft/texts.ts";
import { claimText } from "../wording.ts";
import { type Form, SecondsField, Section, type StepProps, Warnings } from "./form.tsx";
import { TextBox } from "./text-box.tsx";

interface QuestionProps {
  form: Form;
  question: Question;
  set(question: Question | undefined, focus?: string): void;
}

function Choices({ form, question, set }: QuestionProps): VNode {
  const text = editorText().question;
  const { choices } = question;
  const fields = choices.map((_, index) => `question.choices.${index}`);
  return (
    <div class="stack tight choice-boxes">
      {fields.map((field, index) => (
        <TextBox key={field} form={form} field={field}>
          <IconButton
            icon="close"
            label={text.removeChoice(index + 1)}
            disabled={choices.length <= FEWEST_CHOICES}
            onClick={() => set(removeChoice(question, index), fields[Math.max(0, index - 1)])}
          />
        </TextBox>
      ))}
      {choices.length < MOST_CHOICES && (
        <Button
          size="small"
          icon="plus"
          onClick={() => set(addChoice(question), `question.choices.${choices.length}`)}
        >
          {text.addChoice}
        </Button>
      )}
    </div>
  );
}

function Claims({ form, question, set }: QuestionProps): VNode {
  const text = editorText().question;
  const claims = (question.claims ?? []).map((claim) => claimText(claim, form.draft));
  return (
    <div class="stack tight" data-field="claims">
      <h4>{text.claims}</h4>
      <p class="note">{text.claimsNote}</p>
      <ul class="claims">
        {claims.map((claim, index) => (
          <li key={claim} class="row">
            {claim}
            <IconButton
              icon="close"
              label={text.removeClaim(claim)}
              onClick={() => set(removeClaim(question, index), "question.explanation")}
            />
          </li>
        ))}
      </ul>
      <Warnings form={form} field="claims" />
    </div>
  );
}

function QuestionFields(props: QuestionProps): VNode {
  const { form, question, set } = props;
  const text = editorText().question;
  const checked = Boolean(question.claims?.length);
  const answers = question.choices.map((choice, index) => ({
    value: String(index + 1),
    label: `${index + 1}. ${wordsIn(choice, language.value)}`,
  }));
  return (
    <>
      <TextBox form={form} field="question.text" />
      <Choices {...props} />
      <div class="editor-columns">
        <SelectField
          label={text.right}
          choices={[{ value: "0", label: text.poll }, ...answers]}
          value={String(question.correct ?? 0)}
          onChange={(choice) => set({ ...question, correct: Number(choice) || undefined })}
        />
        <SecondsField
          label={text.watch}
          none={text.atOnce}
          value={question.watchSeconds}
          onChange={(watchSeconds) => set({ ...question, watchSeconds })}
        />
      </div>
      <TextBox form={form} field="question.explanation" hint={text.figures} />
      {checked && <Claims {...props} />}
      {(checked || question.otherwise) && <TextBox form={form} field="question.otherwise" />}
      <Button size="small" icon="close" onClick={() => set(undefined, "question")}>
        {text.remove}
      </Button>
    </>
  );
}

export function QuestionForm({ form, step, edit }: StepProps): VNode {
  const text = editorText();
  const set: QuestionProps["set"] = (question, focus) => edit((each) => ({ ...each, question }), focus);
  return (
    <Section title={text.sections.question} field="question">
      {step.question ? (
        <QuestionFields form={form} question={step.question} set={set} />
      ) : (
        <Button size="small" icon="plus" onClick={() => edit(addQuestion, "question.text")}>
          {text.question.add}
        </Button>
      )}
    </Section>
  );
}
