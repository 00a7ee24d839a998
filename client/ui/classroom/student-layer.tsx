import "./student-layer.css";
import { type Signal, useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { classText } from "../../text/classroom.ts";
import { Icon } from "../kit/icon.tsx";
import { toast } from "../kit/toasts.tsx";
import type { PanelName } from "../room/panels.tsx";
import { StepBody, StepHeading } from "./lesson-step.tsx";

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
  panel: Signal<PanelName | undefined>;
}

/** What a host brings to a participant's screen. */
export function StudentLayer({ client, panel }: StudentLayerProps): VNode {
  const { room, seat } = client;
  const lesson = room.lesson.value;
  const { eyesUp, message } = room.controls.value;
  const assigned = useComputed(() => seat.value?.assigned).value;
  const inRound = room.inRound.value;
  const replaying = room.replaying.value;
  const asking = lesson?.question !== undefined && !lesson.question.revealed;

  useEffect(() => {
    if (assigned) toast(classText().assigned[assigned]);
  }, [assigned]);
  useEffect(() => {
    if (asking || assigned || replaying) panel.value = undefined;
  }, [asking, assigned, replaying]);
  // A round brings up the ballot, and its reveal gives the screen back to the flock.
  useEffect(() => {
    if (!inRound || replaying) return;
    panel.value = "vote";
    return () => {
      if (panel.peek() === "vote") panel.value = undefined;
    };
  }, [inRound, replaying]);

  return (
    <>
      {lesson && !replaying && (
        // The key unfolds it again whenever there is something new to read.
        <details class="lesson-card" key={`${lesson.step} ${asking}`} open>
          <summary>
            <StepHeading lesson={lesson} />
          </summary>
          <StepBody client={client} lesson={lesson} />
        </details>
      )}
      {eyesUp && !seat.value?.host && <EyesUp message={message} />}
    </>
  );
}
