import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { t } from "../../text/core.ts";

const CAUGHT_SHOWN_MS = 5_000;

/** A seat keeps the role through a replay, and through a model that has no place for it. */
export function fliesAsBird({ me, room }: RoomClient): boolean {
  return me.value?.role === "bird" && room.stage.value?.avatars.bird !== undefined && !room.replaying.value;
}

export function limitedToBirdView(client: RoomClient): boolean {
  return client.room.controls.value.birdView && fliesAsBird(client);
}

/** What to tell somebody whose bird has just been caught. */
export function useCaughtNotice(client: RoomClient): string | undefined {
  const caught = useSignal<{ by?: string } | undefined>(undefined);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    const stop = client.on("happenings", (happenings) => {
      const mine = happenings.find(({ prey }) => prey !== undefined && prey === client.me.value?.slot);
      if (!mine || !fliesAsBird(client)) return;
      const hunter = Object.values(client.room.participants.value).find(({ slot }) => slot === mine.slot);
      caught.value = { by: hunter?.name };
      clearTimeout(timer);
      timer = setTimeout(() => {
        caught.value = undefined;
      }, CAUGHT_SHOWN_MS);
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [client]);
  return caught.value && t().play.caught(caught.value.by);
}
