import "./segmented.css";
import type { VNode } from "preact";
import { useId } from "preact/hooks";
import type { ChoiceProps } from "./field.tsx";

/** A row of radio buttons, for a few short choices. */
export function Segmented<Value extends string>({
  label,
  choices,
  value,
  onChange,
}: ChoiceProps<Value>): VNode {
  const group = useId();
  return (
    <fieldset class="segmented">
      <legend>{label}</legend>
      <div>
        {choices.map((choice) => (
          <label key={choice.value} data-checked={choice.value === value}>
            <input
              class="cover"
              type="radio"
              name={group}
              checked={choice.value === value}
              onChange={() => onChange(choice.value)}
            />
            {choice.label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

/** Turns a catalogue's `{ value: label }` into choices. */
export function choicesOf<Value extends string>(
  labels: Record<Value, string>,
): ChoiceProps<Value>["choices"] {
  return (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
}
