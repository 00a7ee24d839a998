import "./top-bar.css";
import { type Signal, useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { Session } from "../../net/session.ts";
import { t } from "../../text/language.ts";
import { Brand } from "../kit/brand.tsx";
import { Button, IconButton } from "../kit/button.tsx";
import { LanguageSwitch } from "../kit/language-switch.tsx";
import { navigate } from "../navigation.ts";
import { LinkStatus } from "./link-status.tsx";
import { type PanelName, panelToggle } from "./panels.tsx";

function PauseButton({ session }: { session: Session }): VNode {
  const action = session.room.paused.value ? "resume" : "pause";
  return (
    <IconButton
      icon={action}
      label={t().play[action]}
      onClick={() => session.send(`host:${action}`, undefined)}
    />
  );
}

export function TopBar({
  session,
  panel,
}: {
  session: Session;
  panel: Signal<PanelName | undefined>;
}): VNode {
  const name = useComputed(() => session.me.value?.name).value;
  const text = t();
  return (
    <header class="top-bar">
      <Brand />
      <h1 class="unseen">{text.join.room(session.code)}</h1>
      <div class="top-bar-self">
        {name && <bdi class="own-name">{name}</bdi>}
        <div class="row">
          <LinkStatus session={session} />
          {name && <p class="note">{text.link.people(session.headcount.value)}</p>}
        </div>
      </div>
      {session.seat.value?.host && (
        <>
          <PauseButton session={session} />
          <Button tone="quiet" class="button top-bar-scene" icon="scene" {...panelToggle(panel, "scene")}>
            <span class="top-bar-wide">{text.scene.tab}</span>
          </Button>
          <IconButton
            icon="people"
            label={text.play.console}
            onClick={() => navigate(`host/${session.code}`, { hostKey: session.hostKey })}
          />
        </>
      )}
      <LanguageSwitch compact />
      <Button size="small" icon="invite" {...panelToggle(panel, "invite")}>
        <span class="top-bar-wide">{text.invite.tab}</span>
        <span class="code">{session.code}</span>
      </Button>
    </header>
  );
}
