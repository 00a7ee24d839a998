import "./top-bar.css";
import { type Signal, useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { t } from "../../text/core.ts";
import { Brand } from "../kit/brand.tsx";
import { Button, IconButton } from "../kit/button.tsx";
import { LanguageSwitch } from "../kit/language-switch.tsx";
import { navigate } from "../navigation.ts";
import { LinkStatus } from "./link-status.tsx";
import { type PanelName, panelToggle } from "./panels.tsx";

function PauseButton({ client }: { client: RoomClient }): VNode {
  const action = client.room.paused.value ? "resume" : "pause";
  return (
    <IconButton
      icon={action}
      label={t().play[action]}
      onClick={() => client.send(`host:${action}`, undefined)}
    />
  );
}

export function TopBar({
  client,
  panel,
}: {
  client: RoomClient;
  panel: Signal<PanelName | undefined>;
}): VNode {
  const name = useComputed(() => client.me.value?.name).value;
  const text = t();
  return (
    <header class="top-bar" data-host={client.seat.value?.host}>
      <Brand />
      <h1 class="unseen">{text.join.room(client.code)}</h1>
      <div class="top-bar-self">
        {name && (
          <bdi class="own-name" translate={false}>
            {name}
          </bdi>
        )}
        <div class="row">
          <LinkStatus client={client} />
          {name && <p class="note">{text.link.people(client.headcount.value)}</p>}
        </div>
      </div>
      {client.seat.value?.host && (
        <>
          <PauseButton client={client} />
          <Button tone="quiet" class="button top-bar-scene" icon="scene" {...panelToggle(panel, "scene")}>
            <span class="top-bar-wide">{text.scene.tab}</span>
          </Button>
          <IconButton
            icon="people"
            label={text.play.console}
            onClick={() => navigate(`host/${client.code}`, { hostKey: client.hostKey })}
          />
        </>
      )}
      <LanguageSwitch compact />
      <Button size="small" icon="invite" {...panelToggle(panel, "invite")}>
        <span class="top-bar-wide">{text.invite.tab}</span>
        <span class="code" translate={false}>
          {client.code}
        </span>
      </Button>
    </header>
  );
}
