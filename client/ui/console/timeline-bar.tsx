import "../kit/range.css";
import "./timeline-bar.css";
import { type ReadonlySignal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Mark, Timeline } from "../../../shared/protocol/api.ts";
import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import { RULES } from "../../../shared/scenario/weights.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { formatClock, inLanguage } from "../../text/classroom.ts";
import { consoleText } from "../../text/console.ts";
import { formatNumber } from "../../text/language.ts";
import { IconButton } from "../kit/button.tsx";
import { useDraft } from "../kit/use-draft.ts";
import { useSize } from "../kit/use-size.ts";
import { arrangePlaces, lessonSpans, type Span } from "./timeline-places.ts";

const REWIND_FRAMES = 10 * FRAMES_PER_SECOND;
const SEND_INTERVAL_MS = 120;
/** A mark's width and a little air, in multiples of the height of their row. */
const MARK_SPACING = 1.1;

const clock = (position: number): string => formatClock(position / FRAMES_PER_SECOND);

function markLabel({ kind, detail }: Mark): string {
  const weights = RULES.flatMap((rule) =>
    typeof detail[rule] === "number" ? formatNumber(detail[rule], 2) : [],
  );
  const more = kind === "step" ? detail.step : weights.join(" / ");
  return `${consoleText().timeline.marks[kind]} ${more}`.trim();
}

function Marks({
  marks,
  span,
  onSeek,
}: {
  marks: Mark[];
  span: Span;
  onSeek(position: number): void;
}): VNode {
  const gap = useSignal(0.05);
  const row = useSize<HTMLDivElement>((_row, width, height) => {
    if (width > 0) gap.value = (height * MARK_SPACING) / width;
  });
  return (
    <div class="timeline-marks" ref={row}>
      {arrangePlaces(marks, span, gap.value).map(({ marks: here, shown, at }) => {
        const label = `${clock(here[0].position)} ${here.map(markLabel).join(", ")}`;
        return (
          <button
            type="button"
            key={shown.position}
            data-kind={shown.kind}
            aria-label={label}
            title={label}
            style={{ "--at": at }}
            onClick={() => onSeek(shown.position)}
          >
            {shown.kind === "step" && String(shown.detail.step)}
          </button>
        );
      })}
    </div>
  );
}

interface TimelineBarProps {
  client: RoomClient;
  timeline: ReadonlySignal<Timeline>;
}

/** Moving it shows everybody that moment. Its track holds one lesson at a time. */
export function TimelineBar({ client, timeline }: TimelineBarProps): VNode {
  const text = consoleText().timeline;
  const { start, end, marks, lessons = [] } = timeline.value;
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
  const spans = lessonSpans(timeline.value);
  // Choosing a lesson moves nobody. The track follows again as soon as the room's place in the recording moves.
  const chosen = useSignal<{ index: number; when: string } | undefined>(undefined);
  const when = `${replay.active && replay.position} ${lessons.length}`;
  const present = Math.max(
    spans.findLastIndex((each) => each.start <= (replay.active ? now : end)),
    0,
  );
  const index = chosen.value?.when === when ? chosen.value.index : present;
  const span = spans[index] ?? { start, end };
  const ownMarks = index + 1 < spans.length ? marks.filter((mark) => mark.position < span.end) : marks;
  const first = Math.min(span.start, last);
  return (
    <div class="timeline" data-replaying={replay.active}>
      <IconButton icon="rewind" label={text.rewind} disabled={last === start} onClick={rewind} />
      {lessons.length > 1 && (
        <select
          aria-label={text.lesson}
          value={index}
          onChange={(event) => {
            chosen.value = { index: event.currentTarget.selectedIndex, when };
          }}
        >
          {lessons.map(({ title }, at) => (
            <option key={at} value={at}>
              {`${at + 1}. ${inLanguage(title)}`}
            </option>
          ))}
        </select>
      )}
      <div class="timeline-track">
        <input
          class="range"
          type="range"
          aria-label={text.label}
          aria-valuetext={clock(position)}
          min={first}
          max={Math.max(span.end - 1, first)}
          value={position}
          disabled={last === start}
          onInput={(event) => seek(event.currentTarget.valueAsNumber)}
        />
        <Marks marks={ownMarks} span={span} onSeek={(to) => seek(Math.min(to, last))} />
      </div>
      <p class="note figure">{clock(position)}</p>
    </div>
  );
}
