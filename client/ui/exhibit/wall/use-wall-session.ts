import { useEffect, useState } from "preact/hooks";
import { describeRoom } from "../../../net/api.ts";
import { newSeat } from "../../../net/seats.ts";
import type { Session } from "../../../net/session.ts";
import { ROOT } from "../../navigation.ts";
import { useSession } from "../../room/use-session.ts";

const REJOIN_MS = 5000;
/** The network may come up, or change, long after the server has. */
const ADDRESS_MS = 30_000;

/** The key stays in the address, where a reload finds it. */
const keyInAddress = (): string | undefined => location.hash.slice(1) || undefined;

/** A session that never takes no for an answer. With a wrong key it looks on like any other watcher. */
export function useWallSession(code: string): Session {
  const attemptWith = (wallKey?: string) => ({ seat: newSeat(code).key, watch: true, wallKey });
  const [options, setOptions] = useState(() => attemptWith(keyInAddress()));
  const session = useSession(code, options);
  const state = session.link.state.value;

  useEffect(() => {
    if (state.status !== "ended") return;
    if (state.refusal?.reason === "wall-only") return setOptions(attemptWith());
    const timer = setTimeout(() => setOptions(attemptWith(keyInAddress())), REJOIN_MS);
    return () => clearTimeout(timer);
  }, [state]);

  useEffect(() => {
    const rekey = (): void => setOptions(attemptWith(keyInAddress()));
    const timer = setInterval(async () => {
      const description = await describeRoom(ROOT, code).catch(() => undefined);
      if (description) session.description.value = description;
    }, ADDRESS_MS);
    addEventListener("hashchange", rekey);
    return () => {
      clearInterval(timer);
      removeEventListener("hashchange", rekey);
    };
  }, [session]);
  return session;
}
