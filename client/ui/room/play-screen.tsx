import "./play-screen.css";
import "./play-overlay.css";
import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { lazy } from "../kit/lazy.tsx";
import { tintsOf } from "../kit/tints.ts";
import { Toasts } from "../kit/toasts.tsx";
import { TunerLayer } from "../tuner/tuner-layer.tsx";
import { Dock } from "./dock.tsx";
import { FlockCanvas } from "./flock-canvas.tsx";
import { Hint } from "./hint.tsx";
import { LinkTrouble } from "./link-status.tsx";
import { type PanelName, Panels } from "./panels.tsx";
import { ToolState } from "./tool-state.ts";
import { TopBar } from "./top-bar.tsx";
import { useRefusalToasts } from "./use-room-client.ts";

const StudentLayer = lazy(async () => (await import("../classroom/student-layer.tsx")).StudentLayer, {
  text: ["classroom", "results"],
});
const Scoreboard = lazy(async () => (await import("./scoreboard.tsx")).Scoreboard, { extra: true });
const Banner = lazy(async () => (await import("../classroom/banner.tsx")).Banner, { text: ["classroom"] });

/** The classroom's code is downloaded only once the page needs it. */
function isDirected({ room, seat }: RoomClient): boolean {
  const { lesson, controls, inRound, replaying } = room;
  return Boolean(
    lesson.value || controls.value.eyesUp || inRound.value || replaying.value || seat.value?.assigned,
  );
}

export function PlayScreen({ client }: { client: RoomClient }): VNode {
  const tools = useMemo(() => new ToolState(client), [client]);
  const panel = useSignal<PanelName | undefined>(undefined);
  // The scores can wait, which keeps the first download small.
  const skyShown = useSignal(false);
  const hue = useComputed(() => client.me.value?.hue).value;

  useEffect(() => tools.follow(), [tools]);
  useRefusalToasts(client);
  const directed = useComputed(() => isDirected(client)).value;
  const inLesson = useComputed(() => Boolean(client.room.lesson.value)).value;
  const reading = useComputed(
    () => client.room.paused.value || client.room.lesson.value?.pending === "answers",
  ).value;

  return (
    <div class="play-screen" style={tintsOf(hue)}>
      <TopBar client={client} panel={panel} />
      <main
        data-panel={panel.value !== undefined}
        data-lesson={inLesson}
        data-reading={reading && !panel.value}
      >
        <div class="class-layer">
          {directed && <StudentLayer client={client} tools={tools} panel={panel} />}
        </div>
        <Dock tools={tools} panel={panel} />
        <Toasts />
        <FlockCanvas
          client={client}
          tools={tools}
          onView={() => {
            skyShown.value = true;
          }}
          hint={<Hint client={client} tools={tools} />}
        >
          <LinkTrouble client={client} />
          <div class="class-layer">{directed && <Banner client={client} />}</div>
          <TunerLayer client={client} />
          {skyShown.value && <Scoreboard client={client} />}
        </FlockCanvas>
        <Panels open={panel} client={client} tools={tools} />
      </main>
    </div>
  );
}
