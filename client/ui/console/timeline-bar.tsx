import "../kit/range.css";
import "./timeline-bar.css";
import type { ReadonlySignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Mark, Timeline } from "../../../shared/protocol/api.ts";
import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import { RULES } from "../../../shared/scenario/weights.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { formatClock } from "../../text/classroom.ts";
import { consoleText } from "../../text/console.ts";
import { formatNumber } from "../../text/language.ts";
import { IconButton } from "../kit/button.tsx";
import { useDraft } from "../kit/use-draft.ts";

const REWIND_FRAMES = 10 * FRAMES_PER_SECOND;
const SEND_INTERVAL_MS = 120;

const clock = (position: number): string => formatClock(position / FRAMES_PER_SECOND);

function markLabel({ kind, detail }: Mark): string {
  const weights = RULES.flatMap((rule) =>
    typeof detail[rule] === "number" ? formatNumber(detail[rule], 2) : [],
  );
  const more = kind === "step" ? detail.step : weights.join(" / ");
  return `${consoleText().timeline.marks[kind]} ${more}`.trim();
}

/** What happens while the flock is paused shares one place, which shows its last step if it has one. */
function places(marks: Mark[]): { mark: Mark; label: string }[] {
  const bySecond = new Map<number, Mark[]>();
  for (const mark of marks) {
    const second = Math.round(mark.position / FRAMES_PER_SECOND);
    bySecond.set(second, [...(bySecond.get(second) ?? []), mark]);
  }
  return [...bySecond.values()].map((here) => ({
    mark: here.filter(({ kind }) => kind === "step").at(-1) ?? here[here.length - 1],
    label: `${clock(here[0].position)} ${here.map(markLabel).join(", ")}`,
  }));
}

interface TimelineBarProps {
  client: RoomClient;
  timeline: ReadonlySignal<Timeline>;
}

/** Moving it shows everybody that moment. */
export function TimelineBar({ client, timeline }: TimelineBarProps): VNode {
  const text = consoleText().timeline;
  const { start, end, marks } = timeline.value;
  const last = Math.max(end - 1, start);
  const replay = client.room.replay.value;
  const [draft, seek] = useDraft<number | undefined>(
    undefined,
    (position) => client.send("host:replay", { position, playing: false }),
    SEND_INTERVAL_MS,
  );
  const now = replay.active ? replay.position : last;
  const position = replay.playing ? now : (draft ?? now);
  const rewind = (): void =>
    client.send("host:replay", { position: Math.max(now - REWIND_FRAMES, start), playing: true });
  return (
    <div class="timeline" data-replaying={replay.active}>
      <IconButton icon="rewind" label={text.rewind} disabled={last === start} onClick={rewind} />
      <div class="timeline-track">
        <input
          class="range"
          type="range"
          aria-label={text.label}
          aria-valuetext={clock(position)}
          min={start}
          max={last}
          value={position}
          disabled={last === start}
          onInput={(event) => seek(event.currentTarget.valueAsNumber)}
        />
        <div class="timeline-marks">
          {places(marks).map(({ mark, label }) => (
            <button
              type="button"
              key={mark.position}
              data-kind={mark.kind}
              aria-label={label}
              title={label}
              style={{ "--at": Math.min((mark.position - start) / (last - start || 1), 1) }}
              onClick={() => seek(Math.min(mark.position, last))}
            >
              {mark.kind === "step" && String(mark.detail.step)}
            </button>
          ))}
        </div>
      </div>
      <p class="note figure">{clock(position)}</p>
    </div>
  );
}
