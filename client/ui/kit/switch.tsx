import "./switch.css";
import type { VNode } from "preact";

interface SwitchProps {
  name: string;
  phrase?: string;
  on: boolean;
  onChange(on: boolean): void;
}

/** It moves only when `on` does, so it never shows a setting that the server has not taken. */
export function Switch({ name, phrase, on, onChange }: SwitchProps): VNode {
  return (
    <button type="button" class="switch" role="switch" aria-checked={on} onClick={() => onChange(!on)}>
      <span>
        {name} {phrase && <span class="note">{phrase}</span>}
      </span>
      <span class="switch-track" />
    </button>
  );
}
