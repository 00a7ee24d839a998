import "./controller.css";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { RoomClient } from "../../../net/room-client.ts";
import { t } from "../../../text/core.ts";
import { visitorText } from "../../../text/visitor.ts";
import { Button } from "../../kit/button.tsx";
import { Icon } from "../../kit/icon.tsx";
import { LanguageSwitch } from "../../kit/language-switch.tsx";
import { lazy } from "../../kit/lazy.tsx";
import { tintsOf } from "../../kit/tints.ts";
import { Toasts } from "../../kit/toasts.tsx";
import { LinkStatus, LinkTrouble } from "../../room/link-status.tsx";
import { useRefusalToasts } from "../../room/use-room-client.ts";
import { Senses } from "../../senses/lazy-senses.ts";
import { IdleWarning } from "./idle-warning.tsx";
import { Pad } from "./pad.tsx";
import { Emblem } from "./silhouette.tsx";
import { TurnCard } from "./turn-card.tsx";
import { Visit } from "./visit.ts";

const VotePanel = lazy(async () => (await import("../../room/vote-panel.tsx")).VotePanel);

const CHOICES = ["leader", "predator", "obstacle", "vote"] as const;

function Identity({ visit }: { visit: Visit }): VNode {
  const { client } = visit;
  const text = visitorText();
  return (
    <div class="identity">
      <Emblem shape={visit.isBird.value ? "bird" : visit.role.value} />
      <div>
        <p class="note">{text.youAre}</p>
        <h1 translate={!client.me.value}>{client.me.value?.name ?? t().link.joining}</h1>
        <Button icon="follow" onClick={() => client.send("find", undefined)}>
          {text.find}
        </Button>
      </div>
    </div>
  );
}

function Choice({ visit, choice }: { visit: Visit; choice: (typeof CHOICES)[number] }): VNode {
  const { room, me } = visit.client;
  const { activities } = t().play;
  const labels = { ...activities, leader: activities.lead, predator: activities.hunt, vote: t().vote.tab };
  const flies = choice === "leader" || choice === "predator";
  const { allow, caps } = room.controls.value;
  const waiting = flies && room.exhibit.value?.queues[choice].length;
  const active =
    visit.tool.value === "steer" ? (visit.queue.value?.role ?? visit.role.value) : visit.tool.value;
  return (
    <button
      type="button"
      class="visitor-choice"
      aria-pressed={active === choice}
      disabled={!me.value || !allow[choice] || (flies && caps[choice] === 0)}
      onClick={() => visit.choose(choice)}
    >
      {flies ? <Emblem shape={choice} /> : <Icon name={choice} />}
      {labels[choice]}
      {waiting ? <small>{visitorText().waiting(waiting)}</small> : null}
    </button>
  );
}

export function Controller({ client }: { client: RoomClient }): VNode {
  const visit = useMemo(() => new Visit(client), [client]);
  useEffect(() => visit.follow(), [visit]);
  // A finger is often still steering as a turn ends.
  useRefusalToasts(client, ["idle", "no-role"]);
  const me = client.me.value;
  return (
    <div class="visitor" data-tool={visit.tool.value} style={tintsOf(me?.hue)}>
      <header class="row">
        <LinkStatus client={client} />
        {me && <Senses client={client} />}
        <LanguageSwitch compact />
      </header>
      <Toasts />
      <main>
        <Identity visit={visit} />
        <TurnCard visit={visit} />
        <fieldset class="visitor-choices" aria-label={t().play.tools}>
          {CHOICES.map((choice) => (
            <Choice key={choice} visit={visit} choice={choice} />
          ))}
        </fieldset>
        <div class="visitor-surface">
          <LinkTrouble client={client} />
          {visit.tool.value === "vote" ? <VotePanel client={client} /> : <Pad visit={visit} />}
        </div>
        <IdleWarning client={client} />
      </main>
    </div>
  );
}
