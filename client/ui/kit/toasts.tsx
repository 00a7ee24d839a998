import "./toasts.css";
import { signal } from "@preact/signals";
import type { VNode } from "preact";

const SHOWN_MS = 5_000;
const MOST_SHOWN = 3;

const toasts = signal<{ text: string }[]>([]);

/** Saying the same again only keeps it up for longer, so a stream of refusals makes one toast. */
export function toast(text: string): void {
  const added = { text };
  toasts.value = [...toasts.peek().filter((shown) => shown.text !== text), added].slice(-MOST_SHOWN);
  setTimeout(() => {
    toasts.value = toasts.value.filter((shown) => shown !== added);
  }, SHOWN_MS);
}

export function Toasts(): VNode {
  return (
    <div class="toasts" role="log" aria-live="polite">
      {toasts.value.map(({ text }) => (
        <p key={text}>{text}</p>
      ))}
    </div>
  );
}
