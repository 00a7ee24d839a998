import "./play-screen.css";
import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { Session } from "../../net/session.ts";
import { explain } from "../../text/language.ts";
import { hueColour } from "../../view/palette.ts";
import { toast } from "../kit/toasts.tsx";
import { Controls } from "./controls.ts";
import { Dock } from "./dock.tsx";
import { Hint } from "./hint.tsx";
import { LinkTrouble } from "./link-status.tsx";
import { type PanelName, Panels } from "./panels.tsx";
import { Scoreboard } from "./scoreboard.tsx";
import { Sky } from "./sky.tsx";
import { TopBar } from "./top-bar.tsx";

export function PlayScreen({ session }: { session: Session }): VNode {
  const controls = useMemo(() => new Controls(session), [session]);
  const panel = useSignal<PanelName | undefined>(undefined);
  const hue = useComputed(() => session.me.value?.hue).value;

  useEffect(() => controls.deferToServer(), [controls]);
  useEffect(
    () =>
      session.on("refused", (refusal) => {
        // A dismissal gets a page of its own.
        if (refusal.reason !== "seat-taken-over") toast(explain(refusal));
      }),
    [session],
  );

  return (
    <div class="play-screen" style={hue === undefined ? undefined : { "--mine": hueColour(hue) }}>
      <TopBar session={session} panel={panel} />
      <main>
        <Dock controls={controls} panel={panel} />
        <Sky session={session} controls={controls}>
          <Scoreboard session={session} />
          <Hint session={session} controls={controls} />
          <LinkTrouble session={session} />
        </Sky>
        <Panels open={panel} session={session} controls={controls} />
      </main>
    </div>
  );
}
