import "./refusal-note.css";
import { useEffect } from "preact/hooks";
import { clamp } from "../../../shared/maths.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { explain } from "../../text/core.ts";
import { toast } from "../kit/toasts.tsx";
import { onRefusal } from "../room/use-room-client.ts";

/** A refusal does not say what it answers. One that comes this soon after a control was used is about that. */
const ANSWERED_WITHIN_MS = 10_000;
const GAP = 8;

interface Use {
  control: Element;
  /** Where it was, as it may go with its dialog before the answer comes. */
  box: DOMRect;
  at: number;
}

/** Under the control if there is room, and over it if not. */
function place(note: HTMLElement, { control, box }: Use): void {
  const { left, top, bottom, width } = control.isConnected ? control.getBoundingClientRect() : box;
  const { offsetWidth, offsetHeight } = note;
  const wanted = bottom + GAP + offsetHeight <= innerHeight ? bottom + GAP : top - GAP - offsetHeight;
  note.style.left = `${clamp(left + (width - offsetWidth) / 2, GAP, innerWidth - offsetWidth - GAP)}px`;
  note.style.top = `${clamp(wanted, GAP, innerHeight - offsetHeight)}px`;
}

/** Shows each refusal beside the control that caused it, until the next press or key. */
export function useRefusalNotes(client: RoomClient): void {
  useEffect(() => {
    const note = Object.assign(document.createElement("p"), { className: "refusal-note" });
    note.setAttribute("role", "alert");
    let last: Use | undefined;
    const used = ({ target }: Event): void => {
      const control = (target as Element).closest("button, input, select, textarea");
      if (control) last = { control, box: control.getBoundingClientRect(), at: performance.now() };
    };
    const dismiss = (): void => note.remove();
    const follow = (): void => {
      if (last && note.isConnected) place(note, last);
    };
    const listeners = Object.entries({
      click: used,
      input: used,
      change: used,
      pointerdown: dismiss,
      keydown: dismiss,
      scroll: follow,
      resize: follow,
    });
    for (const [type, listener] of listeners) addEventListener(type, listener, true);
    const stop = onRefusal(client, (refusal) => {
      const unasked = refusal.reason === "storage-failed";
      if (unasked || !last || performance.now() - last.at > ANSWERED_WITHIN_MS)
        return toast(explain(refusal));
      note.textContent = explain(refusal);
      // Nothing outside an open dialog can lie over it.
      (document.querySelector("dialog[open]") ?? document.body).append(note);
      place(note, last);
    });
    return () => {
      for (const [type, listener] of listeners) removeEventListener(type, listener, true);
      stop();
      dismiss();
    };
  }, [client]);
}
