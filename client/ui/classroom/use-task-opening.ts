import type { Signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import type { PanelName } from "../room/panels.tsx";
import type { Activity, ToolState } from "../room/tool-state.ts";
import type { Task } from "./task.ts";

const ACTIVITY_OF: Partial<Record<Task, Activity>> = {
  bird: "bird",
  leader: "lead",
  predator: "hunt",
  obstacle: "obstacle",
};

/** Opens the page on each new task, once. After that the student may turn to something else. */
export function useTaskOpening(
  { room, seat, link }: RoomClient,
  tools: ToolState,
  panel: Signal<PanelName | undefined>,
  task?: Task,
): void {
  const lesson = room.lesson.value;
  const replaying = room.replaying.value;
  const occasion = [task, lesson?.step, lesson?.round?.number, replaying];
  useEffect(() => {
    if (replaying || (task && task !== "watch" && task !== "choose")) panel.value = undefined;
    if (replaying || task !== "vote") return;
    panel.value = "vote";
    return () => {
      if (panel.peek() === "vote") panel.value = undefined;
    };
  }, occasion);

  // Until then, asking for a role would be dropped or refused.
  const mayAsk =
    link.state.value.status === "live" && !room.controls.value.eyesUp && seat.value?.host === false;
  useEffect(() => {
    const activity = task && ACTIVITY_OF[task];
    if (!activity || !lesson || !mayAsk || tools.activity.peek() === activity) return;
    // The room gives a dealt role by itself.
    if (!seat.peek()?.assigned && !tools.barred(activity)) tools.choose(activity);
  }, [...occasion, mayAsk]);
}
