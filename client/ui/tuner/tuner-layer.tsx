import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { Session } from "../../net/session.ts";
import { lazy } from "../kit/lazy.tsx";

const TunerBoard = lazy(async () => (await import("./tuner-board.tsx")).TunerBoard);

/** Fetches the board only once there is something to show. With `progress`, that includes a run. */
export function TunerLayer({ session, progress }: { session: Session; progress?: boolean }): VNode {
  const shown = useComputed(() => {
    const { tuning, replaying } = session.room;
    return (
      !replaying.value && Boolean(tuning.value?.comparison || (progress && tuning.value?.status === "tuning"))
    );
  }).value;
  return <div class="class-layer">{shown && <TunerBoard session={session} />}</div>;
}
