import "./range.css";
import "./number-field.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { clamp } from "../../../shared/maths.ts";
import { language } from "../../text/language.ts";
import { sceneText } from "../../text/scene.ts";
import { readNumber, showNumber } from "./typed-number.ts";

interface NumberFieldProps {
  name: string;
  phrase?: string;
  value: number;
  /** Where the slider can rest, in rising order. Any value in `range` can be typed. */
  stops: readonly number[];
  range: { min: number; max: number; integer?: boolean };
  onChange(value: number): void;
}

const STEPS: Record<string, number | undefined> = { ArrowUp: 1, ArrowDown: -1 };

function nearestStop(stops: readonly number[], value: number): number {
  const gaps = stops.map((stop) => Math.abs(stop - value));
  return gaps.indexOf(Math.min(...gaps));
}

export function NumberField({ name, phrase, value, stops, range, onChange }: NumberFieldProps): VNode {
  const id = useId();
  // Kept apart, so that a redraw does not wipe out a half-typed number.
  const typed = useSignal<string | undefined>(undefined);
  const shown = showNumber(value, language.value);
  const commit = (entered: number): void => {
    typed.value = undefined;
    if (Number.isNaN(entered)) return;
    onChange(clamp(range.integer ? Math.round(entered) : entered, range.min, range.max));
  };
  const read = (text: string): number => readNumber(text, language.value, range.integer);
  const step = (event: KeyboardEvent): void => {
    const by = STEPS[event.key];
    if (!by) return;
    event.preventDefault();
    commit(read(typed.value ?? shown) + by);
  };
  return (
    <div class="number-field">
      <label for={id}>{name}</label>
      {/* A number input goes by the browser's language, not the page's, and drops a comma unannounced. */}
      <input
        type="text"
        inputMode={range.min < 0 ? "text" : range.integer ? "numeric" : "decimal"}
        autocomplete="off"
        aria-label={sceneText().exactly(name)}
        value={typed.value ?? shown}
        onInput={(event) => {
          typed.value = event.currentTarget.value;
        }}
        onChange={(event) => commit(read(event.currentTarget.value))}
        onKeyDown={step}
      />
      <p class="note" id={`${id}-phrase`}>
        {phrase}
      </p>
      <input
        id={id}
        class="range"
        type="range"
        max={stops.length - 1}
        value={nearestStop(stops, value)}
        aria-valuetext={shown}
        aria-describedby={`${id}-phrase`}
        onInput={(event) => onChange(stops[event.currentTarget.valueAsNumber])}
      />
    </div>
  );
}
