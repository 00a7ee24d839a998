import "./round-clock.css";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { classText, formatClock } from "../../text/classroom.ts";

const HURRY_SECONDS = 10;

/** Counts down if the round has a limit, and up if not. A sealed vote has a clock of its own. */
export function RoundClock({ client: { room } }: { client: RoomClient }): VNode | null {
  const round = room.lesson.value?.round;
  if (!round || room.inRound.value) return null;
  const text = classText().clock;
  if (round.ended) return <p class="round-over">{text.over}</p>;
  const { flown } = room.clock.value;
  const left = round.seconds === undefined ? undefined : Math.max(round.seconds - flown, 0);
  return (
    <p class="round-clock" role="timer" data-hurry={(left ?? Infinity) <= HURRY_SECONDS}>
      <b class="figure">{formatClock(left ?? flown)}</b>{" "}
      <span>{left === undefined ? text.flown : text.left}</span>
    </p>
  );
}

export function TurnClock({ client: { room, seat } }: { client: RoomClient }): VNode | null {
  const { turnLeft } = room.clock.value;
  const round = room.lesson.value?.round;
  if (turnLeft === 0 || (round?.ended && room.paused.value)) return null;
  const text = classText().clock;
  const isNext = Boolean(seat.value?.next);
  return (
    <p class="turn-clock" data-next={isNext}>
      <span role="status">{isNext ? text.youAreNext : text.turn}</span>{" "}
      <span class="figure" role="timer">
        {formatClock(turnLeft)}
      </span>
    </p>
  );
}
