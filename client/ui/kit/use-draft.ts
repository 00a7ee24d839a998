import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";

/** How long an edit is shown after it was sent, by when the server's answer should have replaced it. */
const ECHO_MS = 2_000;

/**
 * A value that the server owns, edited here: an edit shows at once, is sent at most once an
 * interval with the last one never lost, and then gives way to whatever the server made of it.
 */
export function useDraft<T>(
  settled: T,
  send: (value: T) => void,
  intervalMs: number,
): [T, (value: T) => void] {
  const draft = useSignal<T | undefined>(undefined);
  const timers = useRef<{ send?: number; expiry?: number }>({}).current;
  useEffect(() => () => clearTimeout(timers.expiry), []);

  const flush = (): void => {
    timers.send = undefined;
    send(draft.peek() as T);
    timers.expiry = window.setTimeout(() => {
      draft.value = undefined;
    }, ECHO_MS);
  };
  const edit = (value: T): void => {
    draft.value = value;
    clearTimeout(timers.expiry);
    timers.send ??= window.setTimeout(flush, intervalMs);
  };
  return [draft.value ?? settled, edit];
}
