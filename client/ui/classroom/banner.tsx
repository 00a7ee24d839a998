import "./banner.css";
import type { VNode } from "preact";
import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { classText, formatClock } from "../../text/classroom.ts";
import { t } from "../../text/core.ts";

interface Notice {
  kind: string;
  title: string;
  seconds?: number;
  detail?: string;
}

function noticeOf({ room, seat }: RoomClient): Notice | undefined {
  const text = classText();
  if (room.replaying.value) {
    const seconds = room.replay.value.position / FRAMES_PER_SECOND;
    return { kind: "replay", title: t().link.replay, seconds, detail: seat.value?.id && text.replayNote };
  }
  const { seconds, ballots } = room.round.value;
  const detail = text.ballots(ballots);
  if (room.voting.value === "sealed") return { kind: "round", title: text.round, seconds, detail };
  if (room.voting.value === "closed") return { kind: "round", title: text.roundClosed, detail };
  return room.paused.value ? { kind: "paused", title: t().link.paused } : undefined;
}

/** Says, over the canvas, why the flock is not simply flying. */
export function Banner({ client }: { client: RoomClient }): VNode | null {
  const notice = noticeOf(client);
  if (!notice) return null;
  return (
    <p class="banner" data-kind={notice.kind}>
      <b role="status">{notice.title}</b>
      {notice.seconds !== undefined && <span class="figure">{formatClock(notice.seconds)}</span>}
      {notice.detail && <span>{notice.detail}</span>}
    </p>
  );
}
