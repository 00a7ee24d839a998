import type { ComponentChildren, VNode } from "preact";
import type { ExhibitStatus } from "../../../../shared/protocol/exhibit.ts";
import type { Session } from "../../../net/session.ts";
import { keeperText } from "../../../text/keeper.ts";
import { formatNumber } from "../../../text/language.ts";
import { Button } from "../../kit/button.tsx";
import { formatDuration, formatMoment } from "./times.ts";

/** A room that misses fewer ticks than this looks no different. */
const GOOD_PACE = 0.9;

interface Vital {
  name: string;
  value: string;
  well: boolean;
  note?: ComponentChildren;
}

function paceOf(session: Session, pace: number): Vital {
  const text = keeperText().health;
  const name = text.pace;
  if (session.room.paused.value) {
    const note = <Button onClick={() => session.send("host:resume", undefined)}>{text.resume}</Button>;
    return { name, value: text.paused, well: false, note };
  }
  const well = pace >= GOOD_PACE;
  const value = pace < 1 ? text.slow(Math.round(pace * 100)) : text.fullSpeed;
  return { name, value, well, note: !well && text.paceAdvice };
}

function vitalsOf(session: Session, status: ExhibitStatus): Vital[] {
  const { walls, storage, since } = status;
  const text = keeperText().health;
  return [
    { name: text.wall, value: text.walls(walls), well: walls > 0, note: walls === 0 && text.wallAdvice },
    paceOf(session, status.pace),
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

export function Health({ session, status }: { session: Session; status: ExhibitStatus }): VNode {
  const text = keeperText();
  const vitals = vitalsOf(session, status);
  const live = session.link.state.value.status === "live";
  const allWell = live && vitals.every(({ well }) => well);
  return (
    <section class="stack" aria-label={text.health.title}>
      <div class="keeper-title row apart">
        <h1>
          {text.title} <span class="code">{session.code}</span>
        </h1>
        <p class="keeper-verdict" role="status" data-well={allWell}>
          {allWell ? text.allWell : text.needsCare}
        </p>
      </div>
      <dl class="vitals" data-stale={!live}>
        {vitals.map(({ name, value, well, note }) => (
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
