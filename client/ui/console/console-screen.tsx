import "./console-screen.css";
import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Session } from "../../net/session.ts";
import { consoleText } from "../../text/console.ts";
import { t } from "../../text/language.ts";
import { Banner } from "../classroom/banner.tsx";
import { Panel } from "../kit/panel.tsx";
import { InvitePanel } from "../room/invite-panel.tsx";
import { LinkTrouble } from "../room/link-status.tsx";
import { Scoreboard } from "../room/scoreboard.tsx";
import { Sky } from "../room/sky.tsx";
import { ConsoleBar } from "./console-bar.tsx";
import { NextAction } from "./next-action.tsx";
import { Notices } from "./notices.tsx";
import { Playback } from "./playback.tsx";
import { Tabs } from "./tabs.tsx";
import { TimelineBar } from "./timeline-bar.tsx";
import { useTimeline } from "./use-timeline.ts";

/** Narrower than this, the invitation would cover the controls. */
const ROOM_FOR_INVITATION = "(min-width: 52rem)";

export function ConsoleScreen({ session, classroom }: { session: Session; classroom: boolean }): VNode {
  const { room } = session;
  const inviting = useSignal(false);
  const timeline = useTimeline(session, classroom);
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
      <ConsoleBar session={session} inviting={inviting.value} onInvite={invite} />
      {/* What is sent while the link is down is dropped, so nothing should look as if it works. */}
      <main data-offline={session.link.state.value.status !== "live"}>
        <h1 class="unseen">{consoleText().title(session.code)}</h1>
        <div class="console-stage">
          <Notices session={session} />
          <Sky session={session}>
            <Scoreboard session={session} />
            <Banner session={session} />
            <LinkTrouble session={session} />
          </Sky>
          {inviting.value && (
            <Panel title={t().invite.title} onClose={() => invite(false)}>
              <InvitePanel session={session} />
            </Panel>
          )}
          <div class="console-transport">
            <Playback session={session} />
            {classroom && <TimelineBar session={session} timeline={timeline} />}
          </div>
        </div>
        <div class="console-side">
          <Tabs session={session} classroom={classroom} />
          <NextAction session={session} timeline={timeline} />
        </div>
      </main>
    </div>
  );
}
