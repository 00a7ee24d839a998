import "./senses.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { sensesText } from "../../text/senses.ts";
import { Button } from "../kit/button.tsx";
import { Glyph } from "../kit/icon.tsx";
import { playSound } from "./sound.ts";
import { useNarration } from "./use-narration.ts";

const SPEAKER = "M3 9.5v5h4l5 4v-13l-5 4Z";
const SOUND_ON = `${SPEAKER}M15.5 9a4.5 4.5 0 0 1 0 6M18.5 6a8.5 8.5 0 0 1 0 12`;
const SOUND_OFF = `${SPEAKER}M16 9.5l5 5M21 9.5l-5 5`;
const SPEECH = "M4 5h16v11h-9l-4 4v-4H4ZM8 9h8M8 12h5";

const named = (label: string) =>
  ({ tone: "quiet", class: "button icon-only", "aria-label": label, title: label }) as const;

function SoundToggle({ client }: { client: RoomClient }): VNode {
  const stop = useSignal<(() => void) | undefined>(undefined);
  useEffect(() => () => stop.value?.(), []);
  const toggle = (): void => {
    const playing = stop.value;
    playing?.();
    stop.value = playing ? undefined : playSound(client);
  };
  return (
    <Button {...named(sensesText().sound)} aria-pressed={Boolean(stop.value)} onClick={toggle}>
      <Glyph path={stop.value ? SOUND_ON : SOUND_OFF} />
    </Button>
  );
}

interface SensesProps {
  client: RoomClient;
  /** For a screen that nobody holds: it has no buttons, and `?sound` in its address turns the sound on. */
  unattended?: boolean;
}

/** The flock for the ears: in words, and in sound. */
export function Senses({ client, unattended }: SensesProps): VNode {
  const { news, ask } = useNarration(client);
  useEffect(() => {
    if (unattended && new URLSearchParams(location.search).has("sound")) return playSound(client);
  }, [client, unattended]);
  return (
    <>
      <p class="unseen flock-news" aria-live="polite" aria-atomic="true">
        {news}
      </p>
      {!unattended && (
        <fieldset class="senses" aria-label={sensesText().label}>
          <Button {...named(sensesText().describe)} onClick={ask}>
            <Glyph path={SPEECH} />
          </Button>
          <SoundToggle client={client} />
        </fieldset>
      )}
    </>
  );
}
