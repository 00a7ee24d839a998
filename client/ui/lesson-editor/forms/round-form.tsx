import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { MEASURES } from "../../../../shared/lesson/measures.ts";
import { editorText } from "../../../text/editor.ts";
import { language } from "../../../text/language.ts";
import { measureName } from "../../../text/results.ts";
import { Button } from "../../kit/button.tsx";
import { TextField } from "../../kit/field.tsx";
import { readNumber, showNumber } from "../../kit/typed-number.ts";
import { setGoalBound, setRoundLength } from "../draft/edits.ts";
import { SecondsField, Section, type StepProps } from "./form.tsx";
import { TextBox } from "./text-box.tsx";

const BOUNDS = ["atLeast", "atMost"] as const;

function GoalBound({
  step: { goal },
  edit,
  bound,
}: StepProps & { bound: (typeof BOUNDS)[number] }): VNode | null {
  // Kept apart, so that a half-typed number is not rewritten.
  const typed = useSignal<string | undefined>(undefined);
  const value = goal?.[bound];
  if (!goal || value === undefined) return null;
  const scale = MEASURES[goal.measure].unit === "share" ? 100 : 1;
  return (
    <TextField
      label={editorText().round[bound](measureName(goal.measure)) + (scale === 100 ? " (%)" : "")}
      input={{
        inputMode: "decimal",
        autocomplete: "off",
        value: typed.value ?? showNumber(value * scale, language.value),
        onInput: ({ currentTarget }) => {
          typed.value = currentTarget.value;
          const entered = readNumber(currentTarget.value, language.value) / scale;
          edit((step) => setGoalBound(step, bound, entered));
        },
        onFocusOut: () => {
          typed.value = undefined;
        },
      }}
    />
  );
}

export function RoundForm(props: StepProps): VNode {
  const { form, step, edit } = props;
  const text = editorText();
  return (
    <Section title={text.sections.round} field="round">
      <div class="editor-columns">
        <SecondsField
          label={text.round.length}
          none={text.round.noClock}
          value={step.flySeconds ?? 0}
          moreThan={step.goal?.holdSeconds}
          onChange={(seconds) => edit((each) => setRoundLength(each, seconds || undefined))}
        />
        {step.result && <TextBox form={form} field="result.label" />}
      </div>
      {step.goal && (
        <>
          <TextBox form={form} field="goal.text" />
          <div class="editor-columns">
            {BOUNDS.map((bound) => (
              <GoalBound key={bound} {...props} bound={bound} />
            ))}
          </div>
          <Button
            size="small"
            icon="close"
            onClick={() => edit((each) => ({ ...each, goal: undefined }), "round")}
          >
            {text.round.removeGoal}
          </Button>
        </>
      )}
    </Section>
  );
}
