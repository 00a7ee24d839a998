import "./scoreboard.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { t } from "../../text/core.ts";
import { formatNumber } from "../../text/language.ts";
import { hueColour } from "../../view/palette.ts";
import { Icon, type IconName } from "../kit/icon.tsx";
import { type Ranked, rank } from "./ranking.ts";

/** Slower than the patches: easier to read, and a full room is not sorted 15 times a second. */
const REFRESH_MS = 500;

interface BoardProps {
  title: string;
  /** Stands for the title on a phone. */
  icon: IconName;
  rows: Ranked[];
  me?: string;
}

function Board({ title, icon, rows, me }: BoardProps): VNode | null {
  if (rows.length === 0) return null;
  return (
    <section aria-label={title}>
      <p class="note">{title}</p>
      <Icon name={icon} />
      <ol>
        {rows.map(({ id, place, name, hue, value }) => (
          <li key={id} class="row" value={place} data-mine={id === me} style={{ "--tint": hueColour(hue) }}>
            <span class="swatch" />
            <bdi translate={false}>{id === me ? t().play.you(name) : name}</bdi>
            <span class="figure">{formatNumber(value)}</span>
          </li>
        ))}
      </ol>
    </section>
  );
}

export function Scoreboard({ client }: { client: RoomClient }): VNode {
  const participants = useSignal(client.room.participants.peek());
  useEffect(() => {
    const timer = setInterval(() => {
      participants.value = client.room.participants.peek();
    }, REFRESH_MS);
    return () => clearInterval(timer);
  }, [client]);
  const me = client.seat.value?.id;
  return (
    <div class="scoreboard">
      <Board title={t().play.topHunters} icon="hunt" rows={rank(participants.value, "score", me)} me={me} />
      <Board
        title={t().play.topLeaders}
        icon="lead"
        rows={rank(participants.value, "followers", me)}
        me={me}
      />
    </div>
  );
}
