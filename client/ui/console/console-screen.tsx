import "./console-screen.css";
import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { t } from "../../text/core.ts";
import { Banner } from "../classroom/banner.tsx";
import { Panel } from "../kit/panel.tsx";
import { FlockCanvas } from "../room/flock-canvas.tsx";
import { InvitePanel } from "../room/invite-panel.tsx";
import { LinkTrouble } from "../room/link-status.tsx";
import { Scoreboard } from "../room/scoreboard.tsx";
import { ConsoleBar } from "./console-bar.tsx";
import { NextAction } from "./next-action.tsx";
import { Notices } from "./notices.tsx";
import { Playback } from "./playback.tsx";
import { Tabs } from "./tabs.tsx";
import { TimelineBar } from "./timeline-bar.tsx";
import { useTimeline } from "./use-timeline.ts";

/** Narrower than this, the invitation would cover the controls. */
const ROOM_FOR_INVITATION = "(min-width: 52rem)";

export function ConsoleScreen({ client, classroom }: { client: RoomClient; classroom: boolean }): VNode {
  const { room } = client;
  const inviting = useSignal(false);
  const timeline = useTimeline(client, classroom);
  const gathering = useComputed(() => room.mode.value && !room.lesson.value && !room.replaying.value).value;
  const begun = useSignal(false);
  const invite = (shown: boolean): void => {
    inviting.value = shown;
  };
  // The code greets a class that is gathering, and gets out of the way once it starts.
  useEffect(() => {
    if (gathering === undefined) return;
    invite(gathering && !begun.value && matchMedia(ROOM_FOR_INVITATION).matches);
    begun.value = true;
  }, [gathering]);

  return (
    <div class="console">
      <ConsoleBar client={client} inviting={inviting.value} onInvite={invite} />
      {/* What is sent while the link is down is dropped, so nothing should look as if it works. */}
      <main data-offline={client.link.state.value.status !== "live"}>
        <h1 class="unseen">{consoleText().title(client.code)}</h1>
        <div class="console-stage">
          <Notices client={client} />
          <FlockCanvas client={client}>
            <Scoreboard client={client} />
            <Banner client={client} />
            <LinkTrouble client={client} />
          </FlockCanvas>
          {inviting.value && (
            <Panel title={t().invite.title} onClose={() => invite(false)}>
              <InvitePanel client={client} />
            </Panel>
          )}
          <div class="console-transport">
            <Playback client={client} />
            {classroom && <TimelineBar client={client} timeline={timeline} />}
          </div>
        </div>
        <div class="console-side">
          <Tabs client={client} classroom={classroom} />
          <NextAction client={client} timeline={timeline} />
        </div>
      </main>
    </div>
  );
}
