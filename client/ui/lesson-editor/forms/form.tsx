import type { ComponentChildren, VNode } from "preact";
import { formatClock } from "../../../text/classroom.ts";
import { SelectField } from "../../kit/field.tsx";
import type { DraftStep } from "../draft/draft.ts";
import type { Editor } from "../use-editor.ts";
import { warningText } from "../wording.ts";

/** What each part of the page on show is given. */
export interface Form extends Editor {
  /** A second language, in which each text gets a box too. */
  translation?: string;
  /** Until then, a text that is still to be written is not called a mistake. */
  insist: boolean;
}

export interface StepProps {
  form: Form;
  index: number;
  step: DraftStep;
  edit(change: (step: DraftStep) => DraftStep, focus?: string): void;
}

/** `field` lets a warning elsewhere bring the focus here. */
export function Section(props: { title: string; field: string; children: ComponentChildren }): VNode {
  return (
    <section class="stack editor-section" data-field={props.field}>
      <h3>{props.title}</h3>
      {props.children}
    </section>
  );
}

export function Warnings({ form, field }: { form: Form; field: string }): VNode {
  const here = form.warnings.filter((warning) => warning.step === form.step && warning.field === field);
  return (
    <>
      {here.map((warning) => (
        <p key={warning.kind} class="warning">
          {warningText(warning, form.draft)}
        </p>
      ))}
    </>
  );
}

/** The usual numbers, and the present one if it is not among them. */
export function numbersWith(usual: number[], present: number): number[] {
  return [...new Set([...usual, present])].sort((a, b) => a - b);
}

const USUAL_SECONDS = [5, 10, 15, 20, 25, 30, 40, 45, 60, 90, 120, 150, 180, 240, 300, 600];

interface SecondsProps {
  label: string;
  /** What 0 is called. */
  none: string;
  value: number;
  moreThan?: number;
  onChange(seconds: number): void;
}

export function SecondsField({ label, none, value, moreThan = 0, onChange }: SecondsProps): VNode {
  const offered = numbersWith([0, ...USUAL_SECONDS.filter((seconds) => seconds > moreThan)], value);
  return (
    <SelectField
      label={label}
      choices={offered.map((each) => ({ value: String(each), label: each ? formatClock(each) : none }))}
      value={String(value)}
      onChange={(seconds) => onChange(Number(seconds))}
    />
  );
}
