import "./console-bar.css";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { classText } from "../../text/classroom.ts";
import { consoleText } from "../../text/console.ts";
import { t } from "../../text/core.ts";
import { Brand } from "../kit/brand.tsx";
import { Button } from "../kit/button.tsx";
import { Icon } from "../kit/icon.tsx";
import { LanguageSwitch } from "../kit/language-switch.tsx";
import { wallUrlOf } from "../room/join-address.ts";
import { LinkStatus } from "../room/link-status.tsx";

interface ConsoleBarProps {
  client: RoomClient;
  inviting: boolean;
  onInvite(shown: boolean): void;
}

export function ConsoleBar({ client, inviting, onInvite }: ConsoleBarProps): VNode {
  const { eyesUp, locked } = client.room.controls.value;
  return (
    <header class="console-bar">
      <Brand />
      <Button icon={locked ? "lock" : "invite"} aria-expanded={inviting} onClick={() => onInvite(!inviting)}>
        <span class="unseen">{locked ? classText().roomLocked : t().invite.tab}</span>
        <span class="code" translate={false}>
          {client.code}
        </span>
      </Button>
      <div class="console-status">
        <LinkStatus client={client} />
        <p class="note">{t().link.people(client.headcount.value)}</p>
      </div>
      <Button
        icon="look"
        aria-pressed={eyesUp}
        onClick={() => client.send("host:controls", { eyesUp: !eyesUp })}
      >
        <span class="console-wide">{classText().eyesUp}</span>
      </Button>
      <a class="button" href={wallUrlOf(client.code)} target="_blank" rel="noopener">
        <Icon name="screen" />
        <span class="console-wide">{consoleText().projector}</span>
      </a>
      <LanguageSwitch compact />
    </header>
  );
}
