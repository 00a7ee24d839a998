import type { ComponentChildren, VNode } from "preact";
import type { ExhibitStatus } from "../../../../shared/protocol/exhibit.ts";
import type { RoomClient } from "../../../net/room-client.ts";
import { keeperText } from "../../../text/keeper.ts";
import { formatNumber } from "../../../text/language.ts";
import { Button } from "../../kit/button.tsx";
import { formatDuration, formatMoment } from "./times.ts";

/** A room that misses fewer ticks than this looks no different. */
const GOOD_PACE = 0.9;

interface HealthCheck {
  name: string;
  value: string;
  well: boolean;
  note?: ComponentChildren;
}

function paceOf(client: RoomClient, pace: number): HealthCheck {
  const text = keeperText().health;
  const name = text.pace;
  if (client.room.paused.value) {
    const note = <Button onClick={() => client.send("host:resume", undefined)}>{text.resume}</Button>;
    return { name, value: text.paused, well: false, note };
  }
  const well = pace >= GOOD_PACE;
  const value = pace < 1 ? text.slow(Math.round(pace * 100)) : text.fullSpeed;
  return { name, value, well, note: !well && text.paceAdvice };
}

function checksOf(client: RoomClient, status: ExhibitStatus): HealthCheck[] {
  const { walls, storage, since } = status;
  const text = keeperText().health;
  return [
    { name: text.wall, value: text.walls(walls), well: walls > 0, note: walls === 0 && text.wallAdvice },
    paceOf(client, status.pace),
    {
      name: text.storage,
      value: storage ? text.notSaving : text.megabytes(formatNumber(status.storedBytes / 1e6, 1)),
      well: !storage,
      note: storage || text.memory(formatNumber(status.memoryBytes / 1e6)),
    },
    {
      name: text.uptime,
      value: formatDuration((Date.now() - since) / 1000),
      well: true,
      note: text.since(formatMoment(since, { dateStyle: "medium", timeStyle: "short" })),
    },
  ];
}

export function Health({ client, status }: { client: RoomClient; status: ExhibitStatus }): VNode {
  const text = keeperText();
  const checks = checksOf(client, status);
  const live = client.link.state.value.status === "live";
  const allWell = live && checks.every(({ well }) => well);
  return (
    <section class="stack" aria-label={text.health.title}>
      <div class="keeper-title row apart">
        <h1>
          {text.title}{" "}
          <span class="code" translate={false}>
            {client.code}
          </span>
        </h1>
        <p class="keeper-verdict" role="status" data-well={allWell}>
          {allWell ? text.allWell : text.needsCare}
        </p>
      </div>
      <dl class="health-checks" data-stale={!live}>
        {checks.map(({ name, value, well, note }) => (
          <div class="keeper-card" key={name} data-well={well}>
            <dt class="row">
              <span class="swatch" />
              {name}
            </dt>
            <dd class="figure">{value}</dd>
            {note && <dd class="note">{note}</dd>}
          </div>
        ))}
      </dl>
    </section>
  );
}
