import { useEffect, useState } from "preact/hooks";
import { describeRoom } from "../../../net/api.ts";
import type { RoomClient } from "../../../net/room-client.ts";
import { newSeat } from "../../../net/seats.ts";
import { ROOT } from "../../navigation.ts";
import { useRoomClient } from "../../room/use-room-client.ts";

const REJOIN_MS = 5000;
/** The network may come up, or change, long after the server has. */
const ADDRESS_MS = 30_000;

/** The key stays in the address, where a reload finds it. */
const keyInAddress = (): string | undefined => location.hash.slice(1) || undefined;

/** A client that never takes no for an answer. With a wrong key it looks on like any other watcher. */
export function useWallClient(code: string): RoomClient {
  const attemptWith = (wallKey?: string) => ({ seat: newSeat(code).key, watch: true, wallKey });
  const [options, setOptions] = useState(() => attemptWith(keyInAddress()));
  const client = useRoomClient(code, options);
  const state = client.link.state.value;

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
      if (description) client.description.value = description;
    }, ADDRESS_MS);
    addEventListener("hashchange", rekey);
    return () => {
      clearInterval(timer);
      removeEventListener("hashchange", rekey);
    };
  }, [client]);
  return client;
}
