import type { VNode } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import type { RoomClient } from "../../../net/room-client.ts";
import { visitorText } from "../../../text/visitor.ts";
import { Button } from "../../kit/button.tsx";

export function IdleWarning({ client }: { client: RoomClient }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const seconds = client.seat.value?.idleSeconds;
  const counting = seconds !== undefined;
  useEffect(() => (counting ? dialog.current?.showModal() : dialog.current?.close()), [counting]);
  const stay = (event: Event): void => {
    // It closes once the server has heard.
    event.preventDefault();
    client.send("find", undefined);
  };
  const text = visitorText().idle;
  return (
    <dialog
      ref={dialog}
      class="idle-warning"
      role="alertdialog"
      aria-labelledby={id}
      aria-describedby={`${id}-body`}
      onCancel={stay}
    >
      <div class="stack">
        <h2 id={id}>{text.title}</h2>
        <p class="figure" role="timer">
          {seconds}
        </p>
        <p id={`${id}-body`}>{text.body}</p>
        <Button tone="primary" size="large" onClick={stay}>
          {text.stay}
        </Button>
      </div>
    </dialog>
  );
}
