import "./playback.css";
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { SPEEDS, type Speed } from "../../../shared/protocol/state.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { t } from "../../text/core.ts";
import { Button, IconButton } from "../kit/button.tsx";
import { DialogButton } from "../kit/dialog.tsx";
import { Segmented } from "../kit/segmented.tsx";

const SPEED_LABELS: Record<Speed, string> = { 1: "1×", 0.5: "½×", 0.25: "¼×" };

/** Runs the live flock, or the replay while one is showing. */
export function Playback({ client }: { client: RoomClient }): VNode {
  const { room } = client;
  const text = consoleText().playback;
  const replaying = room.replaying.value;
  const still = useComputed(() =>
    room.replaying.value ? !room.replay.value.playing : room.paused.value,
  ).value;
  const action = still ? "resume" : "pause";
  const toggle = (): void =>
    replaying ? client.send("host:replay", { playing: still }) : client.send(`host:${action}`, undefined);
  return (
    <fieldset class="playback" aria-label={text.label}>
      <IconButton
        tone={still ? "primary" : "plain"}
        icon={action}
        label={t().play[action]}
        onClick={toggle}
      />
      <IconButton
        icon="step"
        label={text.step}
        disabled={replaying}
        onClick={() => client.send("host:step", undefined)}
      />
      <Segmented
        label={text.speed}
        choices={SPEEDS.map((speed) => ({ value: String(speed), label: SPEED_LABELS[speed] }))}
        value={String(room.speed.value)}
        onChange={(speed) => client.send("host:speed", { speed: Number(speed) as Speed })}
      />
      <DialogButton
        title={text.resetTitle}
        button={{ tone: "quiet", size: "small", icon: "reset", disabled: replaying, children: text.reset }}
      >
        {(close) => {
          const reset = (newSeed: boolean) => (): void => {
            client.send("host:reset", { newSeed });
            close();
          };
          return (
            <>
              <p>{text.resetBody}</p>
              <div class="buttons">
                <Button onClick={reset(false)}>{text.sameSeed}</Button>
                <Button onClick={reset(true)}>{text.newSeed}</Button>
              </div>
            </>
          );
        }}
      </DialogButton>
    </fieldset>
  );
}
