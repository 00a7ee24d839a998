import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { lazy } from "../kit/lazy.tsx";

const TunerBoard = lazy(async () => (await import("./tuner-board.tsx")).TunerBoard, { text: ["tuner"] });

/** Fetches the board only once there is something to show. With `progress`, that includes a run. */
export function TunerLayer({ client, progress }: { client: RoomClient; progress?: boolean }): VNode {
  const shown = useComputed(() => {
    const { tuning, replaying } = client.room;
    return (
      !replaying.value && Boolean(tuning.value?.comparison || (progress && tuning.value?.status === "tuning"))
    );
  }).value;
  return (
    <div class="class-layer" data-board={shown}>
      {shown && <TunerBoard client={client} />}
    </div>
  );
}
