import "./toasts.css";
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";

const SHOWN_MS = 5_000;
const MOST_SHOWN = 3;

const toasts = signal<{ text: string }[]>([]);
const placedByPage = signal(false);

/** Saying the same again only keeps it up for longer, so a stream of refusals makes one toast. */
export function toast(text: string): void {
  const added = { text };
  toasts.value = [...toasts.peek().filter((shown) => shown.text !== text), added].slice(-MOST_SHOWN);
  setTimeout(() => {
    toasts.value = toasts.value.filter((shown) => shown !== added);
  }, SHOWN_MS);
}

function Log({ floating }: { floating: boolean }): VNode {
  return (
    <div class="toasts" data-floating={floating} role="log" aria-live="polite">
      {toasts.value.slice(floating ? 0 : -1).map(({ text }) => (
        <p key={text}>{text}</p>
      ))}
    </div>
  );
}

/** For a page so full of controls that it must make room for toasts, one at a time, in its grid's `toasts`. */
export function Toasts(): VNode {
  useLayoutEffect(() => {
    placedByPage.value = true;
    return () => {
      placedByPage.value = false;
    };
  }, []);
  return <Log floating={false} />;
}

export function FloatingToasts(): VNode | null {
  return placedByPage.value ? null : <Log floating />;
}
