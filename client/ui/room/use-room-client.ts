import { useEffect, useMemo } from "preact/hooks";
import type { JoinOptions } from "../../../shared/protocol/join.ts";
import type { RefusalReason, Refused } from "../../../shared/protocol/refusals.ts";
import { RoomClient } from "../../net/room-client.ts";
import { explain } from "../../text/core.ts";
import { toast } from "../kit/toasts.tsx";
import { ROOT } from "../navigation.ts";

/** Stays in the room for as long as the component is shown. */
export function useRoomClient(code: string, options: JoinOptions): RoomClient {
  const client = useMemo(() => new RoomClient(ROOT, code, options), [code, options.seat]);
  useEffect(() => {
    const wake = (): void => {
      if (!document.hidden) client.link.wake();
    };
    addEventListener("online", wake);
    document.addEventListener("visibilitychange", wake);
    document.title = `${code} · Flockroom`;
    return () => {
      removeEventListener("online", wake);
      document.removeEventListener("visibilitychange", wake);
      document.title = "Flockroom";
      client.link.close();
    };
  }, [client]);
  return client;
}

/** Each of these gets a page of its own. */
const DISMISSALS = ["seat-taken-over", "removed", "room-deleted", "class-ended"];

/** Hears the refusals that the present page should report. Returns the function that stops listening. */
export function onRefusal(client: RoomClient, report: (refusal: Refused) => void): () => void {
  return client.on("refused", (refusal) => {
    if (!DISMISSALS.includes(refusal.reason)) report(refusal);
  });
}

export function useRefusalToasts(client: RoomClient, unsaid: RefusalReason[] = []): void {
  useEffect(
    () =>
      onRefusal(client, (refusal) => {
        if (!unsaid.includes(refusal.reason)) toast(explain(refusal));
      }),
    [client],
  );
}
