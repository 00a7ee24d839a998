import "./student-layer.css";
import { type Signal, useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { classText } from "../../text/classroom.ts";
import { Icon } from "../kit/icon.tsx";
import { toast } from "../kit/toasts.tsx";
import type { PanelName } from "../room/panels.tsx";
import type { ToolState } from "../room/tool-state.ts";
import { LessonCard } from "./lesson-card.tsx";
import { situationOf, taskOf } from "./task.ts";
import { useTaskOpening } from "./use-task-opening.ts";

/** A modal dialog puts the rest of the page out of reach of the keyboard too. */
function EyesUp({ message }: { message: string }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const show = (): void => dialog.current?.showModal();
  useLayoutEffect(show, []);
  return (
    <dialog class="eyes-up" ref={dialog} aria-labelledby="eyes-up" onClose={show}>
      <Icon name="look" />
      <h2 id="eyes-up">{classText().eyesUp}</h2>
      <p dir="auto">{message}</p>
    </dialog>
  );
}

interface StudentLayerProps {
  client: RoomClient;
  tools: ToolState;
  panel: Signal<PanelName | undefined>;
}

/** What a host brings to a participant's screen. */
export function StudentLayer({ client, tools, panel }: StudentLayerProps): VNode {
  const { room, seat } = client;
  const lesson = room.lesson.value;
  const { eyesUp, message } = room.controls.value;
  const assigned = useComputed(() => seat.value?.assigned).value;
  const task = useComputed(() => taskOf(situationOf(client))).value;

  useTaskOpening(client, tools, panel, task);
  useEffect(() => {
    // A lesson's card says so already.
    if (assigned && !lesson) toast(classText().assigned[assigned]);
  }, [assigned]);

  return (
    <>
      {lesson && !room.replaying.value && <LessonCard client={client} lesson={lesson} task={task} />}
      {eyesUp && !seat.value?.host && <EyesUp message={message} />}
    </>
  );
}
