import { type ReadonlySignal, useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Timeline } from "../../../shared/protocol/api.ts";
import type { Session } from "../../net/session.ts";
import { fetchTimeline } from "./host-calls.ts";

const POLL_MS = 3_000;

/** The recording's length and marks, asked for every few seconds and whenever the room stops or starts. */
export function useTimeline(session: Session, recorded: boolean): ReadonlySignal<Timeline> {
  const timeline = useSignal<Timeline>({ start: 0, end: 0, marks: [] });
  const { replaying, paused } = session.room;
  const live = session.link.state.value.status === "live";
  useEffect(() => {
    if (!recorded || !live) return;
    let wanted = true;
    const poll = async (): Promise<void> => {
      if (!wanted) return;
      // The link reports a server that has gone; the last timeline will do meanwhile.
      const latest = await fetchTimeline(session).catch(() => undefined);
      if (wanted && latest) timeline.value = latest;
      setTimeout(poll, POLL_MS);
    };
    void poll();
    return () => {
      wanted = false;
    };
  }, [session, recorded, live, replaying.value, paused.value]);
  return timeline;
}
