import { useSignal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { toast } from "../kit/toasts.tsx";
import { fliesAsBird, limitedToBirdView } from "../room/own-bird.ts";
import { waypointView } from "../room/waypoint.ts";
import { Narrator, type Sight } from "./description.ts";
import { sideOf, surroundingsOf } from "./surroundings.ts";

const LOOK_EVERY_MS = 1_000;

function sightOf(client: RoomClient): Sight | undefined {
  const { room, readings, me, latestFrame } = client;
  const metrics = readings.value.at(-1)?.metrics;
  const stage = room.stage.value;
  if (!metrics || !stage) return undefined;
  const roles = Object.values(room.participants.value).map(({ role }) => role);
  const leaders = roles.filter((role) => role === "leader").length;
  const predators = roles.filter((role) => role === "predator").length;
  const ownBird =
    me.value && fliesAsBird(client) ? surroundingsOf(latestFrame, me.value.slot, stage) : undefined;
  const birdView = limitedToBirdView(client);
  const sentTo = waypointView(client)?.pointer ? stage.waypoint?.position : undefined;
  const waypoint = sentTo && latestFrame && me.value && sideOf(latestFrame, me.value.slot, stage, sentTo);
  const paused = room.paused.value;
  return { birds: stage.birds, metrics, paused, leaders, predators, ownBird, waypoint, birdView };
}

/** The latest news of the flock, for a live region, and a way to ask for a description now. */
export function useNarration(client: RoomClient): { news: string; ask(): void } {
  const narrator = useMemo(() => new Narrator(), [client]);
  const news = useSignal("");
  // Somebody who asks before the first metrics have come is answered at the next look.
  const unanswered = useRef(false);
  const ask = (): void => {
    const sight = sightOf(client);
    unanswered.current = !sight;
    // A toast is both seen and spoken.
    if (sight) toast(narrator.tell(sight, performance.now()));
  };
  useEffect(() => {
    const looking = setInterval(() => {
      if (unanswered.current) ask();
      const sight = client.link.state.value.status === "live" && !document.hidden && sightOf(client);
      news.value = (sight && narrator.observe(sight, performance.now())) || news.value;
    }, LOOK_EVERY_MS);
    return () => clearInterval(looking);
  }, [narrator]);
  return { news: news.value, ask };
}
