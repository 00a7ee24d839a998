import "./field.css";
import type { ComponentChildren, ComponentProps, VNode } from "preact";
import { useId } from "preact/hooks";

interface TextFieldProps {
  label: string;
  problem?: string;
  /** Stands beside the input, as a button does. */
  children?: ComponentChildren;
  input: ComponentProps<"input">;
}

export function TextField({ label, problem, children, input }: TextFieldProps): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="row">
        <input id={id} aria-invalid={Boolean(problem)} aria-describedby={`${id}-problem`} {...input} />
        {children}
      </div>
      <p id={`${id}-problem`} class="field-problem" role="alert">
        {problem}
      </p>
    </div>
  );
}

interface Choice<Value extends string> {
  value: Value;
  label: string;
}

export interface ChoiceProps<Value extends string> {
  label: string;
  choices: readonly Choice<Value>[];
  value: string;
  onChange(value: Value): void;
}

export function SelectField<Value extends string>({
  label,
  choices,
  value,
  onChange,
}: ChoiceProps<Value>): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
    </div>
  );
}
