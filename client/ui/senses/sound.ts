import { effect } from "@preact/signals";
import type { RoomClient } from "../../net/room-client.ts";

/** A browser holds sound back until one of these, unless a kiosk's flags say otherwise. */
const WAKING_EVENTS = ["visibilitychange", "pointerup", "keydown"];

/** Plays the flock until the function that it returns is called. Safari needs it to start within a press. */
export function playSound(client: RoomClient): () => void {
  const audio = new AudioContext();
  const stopped = new AbortController();
  const { signal } = stopped;
  const matchTab = (): void => void (document.hidden ? audio.suspend() : audio.resume()).catch(() => {});
  for (const type of WAKING_EVENTS) document.addEventListener(type, matchTab, { signal });
  matchTab();

  import("./synth.ts").then(({ Synth }) => {
    if (signal.aborted) return;
    const synth = new Synth(audio);
    const stops = [
      effect(() => {
        const flying = client.link.state.value.status === "live" && !client.room.paused.value;
        const metrics = client.readings.value.at(-1)?.metrics;
        // A suspended clock never reaches what is scheduled, which would pile up.
        if (audio.state === "running") synth.follow(flying ? metrics : undefined);
      }),
      client.on("happenings", ([first]) => first && audio.state === "running" && synth.chime(first)),
    ];
    for (const stop of stops) signal.addEventListener("abort", () => stop());
  }, console.error);

  return () => {
    stopped.abort();
    void audio.close();
  };
}
