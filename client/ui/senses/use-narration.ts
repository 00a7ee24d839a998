import { useSignal } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { toast } from "../kit/toasts.tsx";
import { Narrator, type Sight } from "./description.ts";

const LOOK_EVERY_MS = 1_000;

function sightOf({ room, readings }: RoomClient): Sight | undefined {
  const metrics = readings.value.at(-1)?.metrics;
  const birds = room.stage.value?.birds;
  if (!metrics || birds === undefined) return undefined;
  const roles = Object.values(room.participants.value).map(({ role }) => role);
  const leaders = roles.filter((role) => role === "leader").length;
  const predators = roles.filter((role) => role === "predator").length;
  return { birds, metrics, paused: room.paused.value, leaders, predators };
}

/** The latest news of the flock, for a live region, and a way to ask for a description now. */
export function useNarration(client: RoomClient): { news: string; ask(): void } {
  const narrator = useMemo(() => new Narrator(), [client]);
  const news = useSignal("");
  useEffect(() => {
    const looking = setInterval(() => {
      const sight = client.link.state.value.status === "live" && !document.hidden && sightOf(client);
      news.value = (sight && narrator.observe(sight, performance.now())) || news.value;
    }, LOOK_EVERY_MS);
    return () => clearInterval(looking);
  }, [narrator]);
  const ask = (): void => {
    const sight = sightOf(client);
    // A toast is both seen and spoken.
    if (sight) toast(narrator.tell(sight, performance.now()));
  };
  return { news: news.value, ask };
}
