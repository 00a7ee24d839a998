import "./play-screen.css";
import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { Session } from "../../net/session.ts";
import { hueColour } from "../../view/palette.ts";
import { lazy } from "../kit/lazy.tsx";
import { TunerLayer } from "../tuner/tuner-layer.tsx";
import { Controls } from "./controls.ts";
import { Dock } from "./dock.tsx";
import { Hint } from "./hint.tsx";
import { LinkTrouble } from "./link-status.tsx";
import { type PanelName, Panels } from "./panels.tsx";
import { Scoreboard } from "./scoreboard.tsx";
import { Sky } from "./sky.tsx";
import { TopBar } from "./top-bar.tsx";
import { useRefusalToasts } from "./use-session.ts";

const StudentLayer = lazy(async () => (await import("../classroom/student-layer.tsx")).StudentLayer);
const Banner = lazy(async () => (await import("../classroom/banner.tsx")).Banner);

/** Until a host takes a hand, the page has no need of the classroom's code. */
function isDirected({ room, seat }: Session): boolean {
  const { lesson, controls, inRound, replaying } = room;
  return Boolean(
    lesson.value || controls.value.eyesUp || inRound.value || replaying.value || seat.value?.assigned,
  );
}

export function PlayScreen({ session }: { session: Session }): VNode {
  const controls = useMemo(() => new Controls(session), [session]);
  const panel = useSignal<PanelName | undefined>(undefined);
  const hue = useComputed(() => session.me.value?.hue).value;

  useEffect(() => controls.deferToServer(), [controls]);
  useRefusalToasts(session);
  const directed = useComputed(() => isDirected(session)).value;

  return (
    <div class="play-screen" style={hue === undefined ? undefined : { "--mine": hueColour(hue) }}>
      <TopBar session={session} panel={panel} />
      <main>
        <div class="class-layer">{directed && <StudentLayer session={session} panel={panel} />}</div>
        <Dock controls={controls} panel={panel} />
        <Sky session={session} controls={controls}>
          <Scoreboard session={session} />
          <Hint session={session} controls={controls} />
          <div class="class-layer">{directed && <Banner session={session} />}</div>
          <TunerLayer session={session} />
          <LinkTrouble session={session} />
        </Sky>
        <Panels open={panel} session={session} controls={controls} />
      </main>
    </div>
  );
}
