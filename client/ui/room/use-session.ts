import { useEffect, useMemo } from "preact/hooks";
import type { JoinOptions } from "../../../shared/protocol/messages.ts";
import type { RefusalReason } from "../../../shared/protocol/refusals.ts";
import { Session } from "../../net/session.ts";
import { explain } from "../../text/language.ts";
import { toast } from "../kit/toasts.tsx";
import { ROOT } from "../navigation.ts";

/** Stays in the room for as long as the component is shown. */
export function useSession(code: string, options: JoinOptions): Session {
  const session = useMemo(() => new Session(ROOT, code, options), [code, options.seat]);
  useEffect(() => {
    const wake = (): void => {
      if (!document.hidden) session.link.wake();
    };
    addEventListener("online", wake);
    document.addEventListener("visibilitychange", wake);
    document.title = `${code} · Flockroom`;
    return () => {
      removeEventListener("online", wake);
      document.removeEventListener("visibilitychange", wake);
      document.title = "Flockroom";
      session.link.close();
    };
  }, [session]);
  return session;
}

/** Each of these gets a page of its own. */
const DISMISSALS = ["seat-taken-over", "removed", "room-deleted"];

export function useRefusalToasts(session: Session, unsaid: RefusalReason[] = []): void {
  useEffect(
    () =>
      session.on("refused", (refusal) => {
        if (![...DISMISSALS, ...unsaid].includes(refusal.reason)) toast(explain(refusal));
      }),
    [session],
  );
}
