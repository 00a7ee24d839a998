import { type ReadonlySignal, useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Timeline } from "../../../shared/protocol/api.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { fetchTimeline } from "./host-calls.ts";

const POLL_MS = 3_000;

/** The recording's length and marks, asked for every few seconds and whenever the room stops or starts. */
export function useTimeline(client: RoomClient, recorded: boolean): ReadonlySignal<Timeline> {
  const timeline = useSignal<Timeline>({ start: 0, end: 0, marks: [] });
  const { replaying, paused } = client.room;
  const live = client.link.state.value.status === "live";
  useEffect(() => {
    if (!recorded || !live) return;
    let wanted = true;
    const poll = async (): Promise<void> => {
      if (!wanted) return;
      // The link reports a server that has gone; the last timeline will do meanwhile.
      const latest = await fetchTimeline(client).catch(() => undefined);
      if (wanted && latest) timeline.value = latest;
      setTimeout(poll, POLL_MS);
    };
    void poll();
    return () => {
      wanted = false;
    };
  }, [client, recorded, live, replaying.value, paused.value]);
  return timeline;
}
