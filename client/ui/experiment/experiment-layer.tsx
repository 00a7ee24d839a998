import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { lazy } from "../kit/lazy.tsx";

const ExperimentBoard = lazy(async () => (await import("./experiment-board.tsx")).ExperimentBoard, {
  text: ["experiment", "scene", "served", "why"],
  extra: true,
});

/** Fetches the board only once there is something to show. */
export function ExperimentLayer({ client }: { client: RoomClient }): VNode | null {
  const { experiment, replaying } = client.room;
  const shown = useComputed(() => experiment.value?.shown && !replaying.value).value;
  return shown ? <ExperimentBoard client={client} /> : null;
}
